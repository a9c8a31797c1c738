//! Lists models by solving again with a clause against each one found.

use super::counting::Counting;
use super::formula::Role;
use crate::logic::{Budget, Interrupt, Lit, Model, Var};
use crate::sat::Incremental;

/// Gives `each` up to `limit` models under the pins that differ in the counted variables, as ascending literals,
/// and stops early if it returns false. Returns whether there are no others. Where there are more than
/// [`Model::MAX_UNUSED`] unused variables, a model has only those of them that are true.
pub fn models(
    counting: &Counting,
    pins: &[Lit],
    limit: usize,
    budget: &Budget,
    mut each: impl FnMut(&mut dyn Iterator<Item = Lit>) -> bool,
) -> Result<bool, Interrupt> {
    let mut solver = Incremental::default();
    counting.formula.cnf.clauses().for_each(|clause| solver.add(clause.iter().copied()));
    let (constrained, mut listed) = (counting.formula.cnf.vars(), 0);
    let pins: Model = pins.iter().copied().collect();
    let in_clauses = |var: Var| {
        counting
            .dense(var.positive())
            .filter(|dense| constrained.binary_search(&dense.var()).is_ok())
    };
    let is_counted = |var: Var| counting.formula.role(var) <= Role::Counted;
    let mut free_count =
        counting.variable_count() - constrained.iter().filter(|&&var| is_counted(var)).count();
    for pin in pins.literals() {
        match in_clauses(pin.var()) {
            Some(dense) => solver.add([dense.var().lit(pin.is_positive())]),
            None => free_count -= usize::from(counting.counts(pin.var())),
        }
    }
    let last_variant = u64::MAX.unbounded_shr(64 - free_count.min(64) as u32);
    let is_abridged = free_count > Model::MAX_UNUSED;
    let mut vars: Vec<Var> = match is_abridged {
        false => counting.variables().collect(),
        true => {
            let is_used = |var: &Var| counting.counts(*var) && in_clauses(*var).is_some();
            let is_free = |var: &Var| !is_used(var) && pins.value(*var).is_none();
            let varied = counting.variables().filter(is_free).take(u64::BITS as usize);
            let pinned = pins.literals().iter().map(|pin| pin.var());
            let used = counting.variables_in_use().iter().copied().filter(is_used);
            used.chain(varied).chain(pinned.filter(|&var| counting.counts(var))).collect()
        }
    };
    vars.sort_unstable();
    vars.dedup();
    while let Ok(model) = solver.solve(&[], budget)? {
        // The variables in no clause run through their values like the bits of a counter.
        for variant in 0..=last_variant {
            budget.check()?;
            let mut bits = variant;
            let mut lits = vars.iter().filter_map(|&var| match in_clauses(var) {
                Some(dense) => Some(var.lit(model.is_true(dense))),
                None if let Some(value) = pins.value(var) => Some(var.lit(value)),
                None => {
                    let value = bits % 2 == 1;
                    bits /= 2;
                    (value || !is_abridged).then_some(var.lit(value))
                }
            });
            if listed == limit || !each(&mut lits) {
                return Ok(false);
            }
            listed += 1;
        }
        let counted = model.literals().iter().filter(|lit| is_counted(lit.var()));
        solver.add(counted.map(|&lit| !lit));
    }
    Ok(true)
}
