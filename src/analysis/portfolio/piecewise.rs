//! A model of a long and narrow problem, one neighbourhood at a time. Such a problem has many conflicts
//! without being hard, and each costs CaDiCaL time in proportion to all of its variables.

use crate::logic::{Assignment, Lit};
use crate::sat::{Instance, Neighbourhood, Neighbours, Solver};

/// For one neighbourhood.
const CONFLICTS: u64 = 5000;
/// A conflict costs about as much as loading this many literals.
const CONFLICT_COST: usize = 64;

/// `None` says nothing about whether there is a model.
pub(super) fn model(instance: &Instance, neighbours: &Neighbours<'_>) -> Option<Vec<bool>> {
    let mut assignment = Assignment::new(&instance.cnf, vec![false; instance.var_count()]);
    let mut allowance = neighbours.allowance();
    while let Some(&id) = assignment.false_clauses().last() {
        let near = neighbours.narrow_around(assignment.clause(id)[0])?;
        let mut solver = near.solver();
        let changes = changes(&near, &mut solver, assignment.values())?;
        let conflicts = solver.statistic("conflicts") as usize;
        allowance = allowance.checked_sub(near.cost() + CONFLICT_COST * conflicts)?;
        for lit in changes {
            assignment.make_true(lit);
        }
    }
    // An empty clause is not among the false ones.
    let values = assignment.values();
    instance.is_satisfied_by(values).then(|| values.to_vec())
}

/// The literals to make true, so that the neighbourhood holds and few other clauses stop holding.
fn changes(near: &Neighbourhood, solver: &mut Solver, values: &[bool]) -> Option<Vec<Lit>> {
    let left = |solver: &Solver| CONFLICTS.saturating_sub(solver.statistic("conflicts")) as i32;
    let mut kept = near.border_in(values);
    while !solver.solve_assuming_within(&kept, left(solver))? {
        kept.remove(kept.iter().rposition(|&lit| solver.failed(lit))?);
    }
    let model = near.numbering.model(&solver.values(near.numbering.len()));
    Some(model.literals().iter().copied().filter(|lit| !lit.holds_in(values)).collect())
}
