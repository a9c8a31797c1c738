//! The clauses of `c red` lines. Ganak and ApproxMC add them to the formula and other counters do
//! not, so a file has one count only if they follow from its clauses.

use super::counting::Counting;
use crate::logic::{Budget, Interrupt, Lit, Names, normalized};
use crate::sat::Incremental;

pub(super) fn check(counting: &Counting, budget: &Budget) -> Result<(), Interrupt> {
    if counting.redundant.is_empty() {
        return Ok(());
    }
    let mut solver = Incremental::default();
    counting.formula.cnf.clauses().for_each(|clause| solver.add(clause.iter().copied()));
    for clause in counting.redundant.iter().filter_map(|clause| normalized(clause)) {
        // A variable that is in no clause can always make its literal false.
        let negation: Vec<Lit> = clause.iter().filter_map(|&lit| counting.dense(!lit)).collect();
        if solver.solve(&negation, budget)?.is_ok() {
            let clause = Names::default().short_clause(&clause);
            return Err(Interrupt::Other(format!(
                "the `c red` clause {clause} does not follow from the others; make it a clause, or remove its line"
            )));
        }
    }
    Ok(())
}
