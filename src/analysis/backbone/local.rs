//! Settles candidates in their neighbourhoods, where a problem is long and narrow. A model of the whole
//! costs all of its variables, and the longer it is, the more such models it takes.
//!
//! A candidate is forced if the clauses near it force it. It is not if they allow the other value while
//! the known model keeps every literal that a clause further away may need.

use super::critical::critical_literals;
use crate::logic::{Lit, Var};
use crate::sat::{Instance, Neighbourhood, Neighbours};

/// A neighbourhood that leaves most of its candidates open counts this many times, so that little
/// time is lost where values depend on what is far away.
const PENALTY: usize = 8;
const WIDENING: usize = 4;
/// For one neighbourhood: the calls of the solver, and the conflicts of each.
const CALLS: usize = 100;
const CONFLICTS: i32 = 1000;

/// Takes those that it can settle out of `open`, and adds to `forced`. `values` is the model that
/// they come from. Returns whether the problem is narrow enough for that.
pub(super) fn settle(
    instance: &Instance,
    values: &[bool],
    open: &mut Vec<Lit>,
    forced: &mut Vec<Lit>,
) -> bool {
    let Some(mut neighbours) = Neighbours::if_long_and_narrow(instance) else { return false };
    if !instance.is_satisfied_by(values) {
        return false;
    }
    let mut states = vec![Knowledge::Irrelevant; values.len()];
    forced.iter().for_each(|lit| states[lit.var().index()] = Knowledge::Forced);
    let mut allowance = neighbours.allowance();
    // What a neighbourhood leaves open, a wider one may settle.
    while 2 * neighbours.size <= instance.cnf.literals().len() && allowance > 0 {
        open.iter().for_each(|lit| states[lit.var().index()] = Knowledge::Untried);
        for &seed in open.iter() {
            if allowance > 0 && states[seed.var().index()] == Knowledge::Untried {
                let cost = neighbours.narrow_around(seed).map_or(neighbours.size, |near| {
                    let candidates = take_candidates(&near, values, &mut states);
                    let count = candidates.len();
                    let settled = settle_within(&near, candidates, values, &mut states);
                    near.cost() * if 2 * settled < count { PENALTY } else { 1 }
                });
                allowance = allowance.saturating_sub(cost);
            }
        }
        forced.extend(open.extract_if(.., |lit| states[lit.var().index()] == Knowledge::Forced));
        open.retain(|lit| states[lit.var().index()] != Knowledge::Irrelevant);
        neighbours.size *= WIDENING;
    }
    true
}

/// What is known of a variable's value in the model.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Knowledge {
    Untried,
    /// It is left to a wider neighbourhood, or to the search in the whole problem.
    Tried,
    Forced,
    /// It is not forced, or was no candidate.
    Irrelevant,
}

/// The untried candidates of a neighbourhood, in its numbers. Those near its border wait for one in
/// which they are further inside.
fn take_candidates(near: &Neighbourhood, values: &[bool], states: &mut [Knowledge]) -> Vec<Lit> {
    let (lits, mut candidates) = (near.cnf.literals(), Vec::new());
    for lit in &lits[..lits.len() - lits.len() / 5] {
        let index = near.numbering.original(*lit).var().index();
        if states[index] == Knowledge::Untried {
            states[index] = Knowledge::Tried;
            candidates.push(lit.var().lit(values[index]));
        }
    }
    candidates
}

/// Returns how many of the candidates it has settled.
fn settle_within(
    near: &Neighbourhood,
    mut open: Vec<Lit>,
    values: &[bool],
    states: &mut [Knowledge],
) -> usize {
    let place = |lit: Lit| near.numbering.original(lit).var().index();
    let (mut solver, mut settled) = (near.solver(), 0);
    for var in (0..near.numbering.len()).map(Var::from_index) {
        let lit = var.lit(values[place(var.positive())]);
        solver.phase(lit);
        if states[place(lit)] == Knowledge::Forced {
            solver.add([lit]);
        }
    }
    open.iter().for_each(|&lit| solver.phase(!lit));
    // While the border is kept, a model here is part of one of the whole. Later it is let go, and then
    // only a refutation says anything.
    let (mut border, mut keeps_border) = (near.border_in(values), true);
    for _ in 0..CALLS {
        solver.constrain(open.iter().map(|&lit| !lit));
        match solver.solve_assuming_within(&border, CONFLICTS) {
            None => break,
            Some(false) if border.is_empty() => {
                open.iter().for_each(|&lit| states[place(lit)] = Knowledge::Forced);
                return settled + open.len();
            }
            Some(false) => (border, keeps_border) = (Vec::new(), false),
            Some(true) => {
                let found = solver.values(near.numbering.len());
                let Ok(mut is_needed) = critical_literals(&near.cnf, &found) else { break };
                border.iter().for_each(|lit| is_needed[lit.index()] = true);
                for lit in open.extract_if(.., |lit| !is_needed[lit.index()]) {
                    solver.phase(lit);
                    if keeps_border {
                        (states[place(lit)], settled) = (Knowledge::Irrelevant, settled + 1);
                    }
                }
            }
        }
    }
    settled
}
