//! A circuit's count in one pass from the leaves, and every variable's share in one pass from the
//! root, which takes the derivative of the count by each node (Darwiche 2003).

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::circuit::{Branch, Circuit};
use super::formula::Weights;
use super::integer::Integer;
use crate::logic::{Budget, Interrupt, Lit};

const NODES_BETWEEN_CHECKS: usize = 1024;

/// One of the independent parts of a formula, compiled.
#[derive(Serialize, Deserialize)]
pub(super) struct Part {
    pub circuit: Circuit,
    pub var_count: usize,
    pub weights: Weights,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Tally {
    pub count: BigInt,
    /// By variable: the count with it true. It is empty if there was no room.
    pub shares: Vec<Integer>,
    /// What the numbers took at most while this was computed.
    pub peak_bytes: usize,
}

impl Part {
    /// Finds the shares too, if all numbers fit in `room` bytes.
    pub(super) fn evaluate(
        &self,
        pins: &[Lit],
        room: usize,
        budget: &Budget,
    ) -> Result<Tally, Interrupt> {
        let mut pass = Pass::new(self, pins);
        pass.count(budget)?;
        let count = pass.counts.last().map(Integer::to_big).unwrap_or_default();
        let shares = pass.shares(room, budget)?;
        Ok(Tally { count, shares, peak_bytes: pass.bytes })
    }
}

struct Pass<'a> {
    part: &'a Part,
    /// By literal: whether a pin rules it out.
    is_excluded: Vec<bool>,
    /// By literal; empty without weights.
    weights: Vec<Integer>,
    /// By node.
    counts: Vec<Integer>,
    bytes: usize,
}

impl Pass<'_> {
    fn new<'a>(part: &'a Part, pins: &[Lit]) -> Pass<'a> {
        let mut is_excluded = vec![false; 2 * part.var_count];
        pins.iter().for_each(|&pin| is_excluded[(!pin).index()] = true);
        let mut weights =
            vec![Integer::ONE; if part.weights.is_empty() { 0 } else { is_excluded.len() }];
        for (var, [if_false, if_true]) in &part.weights {
            weights[var.negative().index()] = Integer::Big(if_false.clone());
            weights[var.positive().index()] = Integer::Big(if_true.clone());
        }
        let counts = Vec::with_capacity(part.circuit.len());
        Pass { part, is_excluded, weights, counts, bytes: 0 }
    }

    fn pin_of(&self, var: u32) -> Option<bool> {
        let [no_true, no_false] = [0, 1].map(|sign| self.is_excluded[2 * var as usize + sign]);
        (no_true || no_false).then_some(no_false)
    }

    /// What the branch's literals and free variables contribute; `None` if a pin rules it out.
    fn own_factor(&self, branch: &Branch<'_>) -> Option<Integer> {
        if branch.lits.iter().any(|&lit| self.is_excluded[lit as usize]) {
            return None;
        }
        let unpinned = branch.free.iter().filter(|&&var| self.pin_of(var).is_none()).count();
        let weights = branch.lits.iter().map_while(|&lit| self.weights.get(lit as usize));
        Some(weights.fold(Integer::power_of_two(unpinned), |factor, weight| factor * weight))
    }

    fn count(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        for node in 0..self.part.circuit.len() {
            if (node + 1).is_multiple_of(NODES_BETWEEN_CHECKS) {
                budget.check()?;
            }
            let branch_count = |branch: Branch<'_>| {
                let children = branch.children.iter().map(|&child| &self.counts[child as usize]);
                Some(children.fold(self.own_factor(&branch)?, |count, child| count * child))
            };
            let mut branches = self.part.circuit.branches(node).filter_map(branch_count);
            let mut count = branches.next().unwrap_or_default();
            branches.for_each(|other| count += &other);
            self.bytes += 2 * size_of::<Integer>() + count.bytes();
            self.counts.push(count);
        }
        Ok(())
    }

    fn shares(&mut self, room: usize, budget: &Budget) -> Result<Vec<Integer>, Interrupt> {
        let each = size_of::<Integer>() + self.counts.last().map_or(0, Integer::bytes);
        let fixed_bytes = self.bytes + each * self.part.var_count;
        if fixed_bytes > room {
            return Ok(Vec::new());
        }
        let mut shares = vec![Integer::default(); self.part.var_count];
        let mut derivatives = vec![Integer::default(); self.counts.len()];
        derivatives.last_mut().into_iter().for_each(|root| *root = Integer::ONE);
        // The derivatives that are above zero and not yet used, each about as large as the count.
        let (mut waiting, mut later_products) = (1, Vec::new());
        while let Some(derivative) = derivatives.pop() {
            let node = derivatives.len();
            if (node + 1).is_multiple_of(NODES_BETWEEN_CHECKS) {
                budget.check()?;
            }
            if derivative.is_zero() {
                continue;
            }
            self.bytes = self.bytes.max(fixed_bytes + waiting * each);
            if self.bytes > room {
                return Ok(Vec::new());
            }
            waiting -= 1;
            for branch in self.part.circuit.branches(node) {
                let Some(factor) = self.own_factor(&branch) else { continue };
                // Each child's derivative has the counts of the children before it and after it.
                later_products.push(Integer::ONE);
                for &child in branch.children.iter().skip(1).rev() {
                    let later = later_products[later_products.len() - 1].clone();
                    later_products.push(later * &self.counts[child as usize]);
                }
                let mut flow = factor * &derivative;
                for (&child, later) in branch.children.iter().zip(later_products.drain(..).rev()) {
                    let sum = &mut derivatives[child as usize];
                    waiting += usize::from(sum.is_zero());
                    match later {
                        Integer::Small(1) => *sum += &flow,
                        later => *sum += &(later * &flow),
                    }
                    flow = flow * &self.counts[child as usize];
                }
                later_products.clear();
                self.credit(&branch, &flow, &mut shares);
            }
        }
        Ok(shares)
    }

    /// `flow` is the count of the models that pass through the branch.
    fn credit(&self, branch: &Branch<'_>, flow: &Integer, shares: &mut [Integer]) {
        for &lit in branch.lits.iter().filter(|&&lit| Lit::from_index(lit as usize).is_positive()) {
            shares[lit as usize / 2] += flow;
        }
        let mut half = None;
        for &var in branch.free {
            match self.pin_of(var) {
                None => shares[var as usize] += half.get_or_insert_with(|| flow.halved()),
                Some(true) => shares[var as usize] += flow,
                Some(false) => {}
            }
        }
    }
}
