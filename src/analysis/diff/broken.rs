//! The clauses that rule a witness out.

use super::side::{PlacedBlock, Side};
use crate::logic::{ClauseId, Lit, Model, Var};
use crate::sat::Solver;

/// More false clauses than this tell a reader nothing new.
const MAX_FALSE: usize = 1000;
/// A larger core is not shrunk, since that takes a call of the solver for each clause.
const MAX_SHRUNK: usize = 1000;
const CONFLICTS: i32 = 1000;

/// The first clauses without helpers that the model makes false.
pub(super) fn false_clauses(goal: &Side, model: &Model) -> Vec<ClauseId> {
    let is_false = |&id: &ClauseId| !goal.cnf.clause(id).iter().any(|&lit| model.is_true(lit));
    goal.plain.iter().copied().filter(is_false).take(MAX_FALSE).collect()
}

/// Clauses of the block that no values of its helpers satisfy together with the model's inputs.
pub(super) fn core(
    goal: &Side,
    placed: &PlacedBlock,
    model: &Model,
) -> Result<Vec<ClauseId>, String> {
    let selector = |place: usize| Var::from_index(placed.vars.len() + place).positive();
    let local = |lit: &Lit| {
        let index = placed.vars.binary_search(&lit.var()).expect("the block has the variable");
        Var::from_index(index).lit(lit.is_positive())
    };
    let mut solver = Solver::for_short_calls();
    for input in placed.inputs() {
        solver.add([local(&input.lit(model.is_true(input.positive())))]);
    }
    for (place, &id) in placed.clauses.iter().enumerate() {
        solver.add(goal.cnf.clause(id).iter().map(local).chain([!selector(place)]));
    }
    let mut core = Vec::from_iter((0..placed.clauses.len()).map(selector));
    if solver.solve(core.iter().copied()) {
        return Err("the witness turned out to be a solution of both files".to_owned());
    }
    core.retain(|&selector| solver.failed(selector));
    let mut needed = 0;
    while needed < core.len() && core.len() <= MAX_SHRUNK {
        let rest = [&core[..needed], &core[needed + 1..]].concat();
        match solver.solve_assuming_within(&rest, CONFLICTS) {
            Some(false) => core = rest,
            _ => needed += 1,
        }
    }
    Ok(core.iter().map(|it| placed.clauses[it.var().index() - placed.vars.len()]).collect())
}
