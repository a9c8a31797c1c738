//! Core-guided search: OLL (Morgado, Dodaro and Marques-Silva, "Core-guided MaxSAT with soft
//! cardinality constraints", 2014), with stratification, hardening, core minimisation and exhaustion,
//! and relaxation put off until there is a model (Berg and Järvisalo, "Weight-aware core extraction
//! in SAT-based MaxSAT solving", 2017).
//!
//! Invariant: a model that beats the best one costs at least the lower bound plus the weights of the
//! terms that it violates. It costs exactly the lower bound if it violates none while no relaxation
//! is pending.

use rustc_hash::FxHashMap;

use super::at_most_one;
use super::sums::{Bound, Sums};
use super::weighted::Weighted;
use crate::logic::Lit;
use crate::sat::Solver;

/// The conflicts for a step at first; a step that needs more gets half as many again.
const FIRST_SLICE: i32 = 2000;
/// The conflicts for one try at shrinking a core, or at raising a new sum's bound.
const TRY: i32 = 1000;
/// The most work for shrinking one core.
const MINIMIZING_PROPAGATIONS: u64 = 2_000_000;

/// A literal whose violation costs `weight`.
struct Term {
    lit: Lit,
    weight: u128,
    /// What the literal enforces, if it belongs to a sum.
    bound: Option<Bound>,
}

pub(super) struct Oll {
    /// `u128::MAX` once no better model is left.
    pub lower_bound: u128,
    solver: Solver,
    sums: Sums,
    terms: Vec<Term>,
    places: FxHashMap<Lit, usize>,
    /// Only terms of at least this weight are assumed.
    stratum: u128,
    /// Bounds that become terms at the next model, each with its weight and whether its sum is new.
    pending: Vec<(Bound, u128, bool)>,
    slice: i32,
    /// The propagations that minimisation has taken, and the literals that it has tried and removed.
    minimizing: (u64, u64, u64),
}

impl Oll {
    pub(super) fn new(weighted: &Weighted<'_>) -> Oll {
        let instance = weighted.instance;
        let mut oll = Oll {
            lower_bound: 0,
            solver: Solver::keeping_assumptions(),
            sums: Sums::new(instance.var_count()),
            terms: Vec::new(),
            places: FxHashMap::default(),
            stratum: u128::MAX,
            pending: Vec::new(),
            slice: FIRST_SLICE,
            minimizing: (0, 0, 0),
        };
        oll.solver.declare(instance.var_count());
        for id in instance.cnf.ids().filter(|&id| instance.group(id).is_none()) {
            oll.solver.add(instance.cnf.clause(id).iter().copied());
        }
        for ((_, ids), &weight) in weighted.soft.iter().zip(&weighted.weights) {
            let clauses: Vec<&[Lit]> = ids.iter().map(|&id| instance.cnf.clause(id)).collect();
            let lit = if let [&[unit]] = clauses[..] { unit } else { oll.selector(&clauses) };
            oll.add_term(lit, weight, None);
        }
        oll.extract_cliques();
        // The first model is sought without assumptions, but should satisfy what it easily can.
        oll.terms.iter().for_each(|term| oll.solver.phase(term.lit));
        oll
    }

    pub(super) fn statistic(&self, name: &str) -> u64 {
        self.solver.statistic(name)
    }

    /// One call of the solver, and what follows from its answer.
    pub(super) fn step(&mut self, weighted: &mut Weighted<'_>) {
        let assumed = self.terms.iter().filter(|term| term.weight >= self.stratum);
        let mut assumptions: Vec<Lit> = assumed.map(|term| term.lit).collect();
        match self.solver.solve_assuming_within(&assumptions, self.slice) {
            None => self.slice = self.slice.saturating_add(self.slice / 2),
            Some(true) => {
                weighted.offer(self.solver.values(weighted.instance.var_count()));
                self.advance(weighted.upper_bound);
            }
            Some(false) => {
                assumptions.retain(|&lit| self.solver.failed(lit));
                let core = self.minimized(assumptions);
                self.pay_for(&core);
            }
        }
    }

    fn selector(&mut self, clauses: &[&[Lit]]) -> Lit {
        let selector = self.sums.fresh();
        for clause in clauses {
            self.solver.add(clause.iter().copied().chain([!selector]));
        }
        selector
    }

    fn add_term(&mut self, lit: Lit, weight: u128, bound: Option<Bound>) {
        let place = *self.places.entry(lit).or_insert_with(|| {
            self.solver.freeze(lit);
            self.terms.push(Term { lit, weight: 0, bound });
            self.terms.len() - 1
        });
        self.terms[place].weight += weight;
        // One of two opposite literals is always violated.
        if let Some(&opposite) = self.places.get(&!lit) {
            let shared = self.terms[place].weight.min(self.terms[opposite].weight);
            self.terms[place].weight -= shared;
            self.terms[opposite].weight -= shared;
            self.lower_bound += shared;
        }
    }

    fn extract_cliques(&mut self) {
        let (lits, mut weights): (Vec<Lit>, Vec<u128>) =
            self.terms.iter().map(|term| (term.lit, term.weight)).unzip();
        let cliques = at_most_one::extract(&mut self.solver, &lits, &mut weights);
        self.terms.iter_mut().zip(weights).for_each(|(term, weight)| term.weight = weight);
        for (members, weight) in cliques {
            self.lower_bound += (members.len() as u128 - 1) * weight;
            let one_holds = self.selector(&[&Vec::from_iter(members.iter().map(|&m| lits[m]))]);
            self.add_term(one_holds, weight, None);
        }
        for term in &mut self.terms {
            if self.solver.is_fixed(!term.lit) {
                self.lower_bound += std::mem::take(&mut term.weight);
            }
        }
    }

    /// After a model: relaxes the cores that were found, or else takes in lighter terms.
    fn advance(&mut self, upper_bound: u128) {
        if self.stratum == u128::MAX {
            self.terms.iter().for_each(|term| self.solver.unphase(term.lit));
        }
        if self.lower_bound >= upper_bound {
            return;
        }
        if self.pending.is_empty() {
            let weights = self.terms.iter().map(|term| term.weight);
            let next = weights.filter(|weight| (1..self.stratum).contains(weight)).max();
            self.stratum = next.expect("a model of all terms costs the lower bound").div_ceil(2);
        }
        for (bound, weight, is_new) in std::mem::take(&mut self.pending) {
            self.relax(bound, weight, is_new);
        }
        // No better model can afford to violate a term that weighs the whole gap.
        let gap = upper_bound.saturating_sub(self.lower_bound).max(1);
        for term in self.terms.iter_mut().filter(|term| term.weight >= gap) {
            self.solver.add([term.lit]);
        }
    }

    /// Makes `bound` a term. To `exhaust` it is to loosen it first for as long as it cannot hold.
    fn relax(&mut self, mut bound: Bound, weight: u128, exhaust: bool) {
        while let Some(lit) = self.sums.literal(bound, &mut self.solver) {
            if !exhaust || self.solver.solve_assuming_within(&[lit], TRY) != Some(false) {
                return self.add_term(lit, weight, Some(bound));
            }
            self.solver.add([!lit]);
            self.lower_bound = self.lower_bound.saturating_add(weight);
            bound = bound.loosened();
        }
    }

    /// Drops the literals without which the rest is still easily refuted, the lightest first.
    fn minimized(&mut self, mut open: Vec<Lit>) -> Vec<Lit> {
        let start = self.statistic("propagations");
        let (spent, tried, removed) = self.minimizing;
        // A try that fails costs a whole model, so tries that seldom succeed are rationed.
        let is_worthwhile = removed * 10 >= tried || spent * 3 <= start;
        if open.len() <= 2 || !is_worthwhile {
            return open;
        }
        open.sort_by_key(|lit| std::cmp::Reverse(self.terms[self.places[lit]].weight));
        let (size, mut needed) = (open.len(), Vec::new());
        let limit = start + MINIMIZING_PROPAGATIONS;
        while self.statistic("propagations") < limit
            && let Some(candidate) = open.pop()
        {
            self.minimizing.1 += 1;
            let rest = [&needed[..], &open].concat();
            if self.solver.solve_assuming_within(&rest, TRY) == Some(false) {
                open.retain(|&lit| self.solver.failed(lit));
                needed.retain(|&lit| self.solver.failed(lit));
            } else {
                needed.push(candidate);
            }
        }
        needed.append(&mut open);
        self.minimizing.0 += self.statistic("propagations") - start;
        self.minimizing.2 += (size - needed.len()) as u64;
        needed
    }

    /// Raises the lower bound by the weight of the core's lightest term, which each of them loses.
    fn pay_for(&mut self, core: &[Lit]) {
        let Some(weight) = core.iter().map(|lit| self.terms[self.places[lit]].weight).min() else {
            self.lower_bound = u128::MAX;
            return;
        };
        self.lower_bound += weight;
        self.solver.add(core.iter().map(|&lit| !lit));
        for lit in core {
            let term = &mut self.terms[self.places[lit]];
            term.weight -= weight;
            self.pending.extend(term.bound.map(|bound| (bound.loosened(), weight, false)));
        }
        if core.len() > 1 {
            self.pending.push((self.sums.add(core), weight, true));
        }
    }
}
