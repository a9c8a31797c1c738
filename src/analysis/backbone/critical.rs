//! The literals that a model cannot do without.

use crate::logic::Cnf;

/// By literal: whether it is some clause's only true one. Any other is false or can be flipped.
pub(super) fn critical_literals(cnf: &Cnf, values: &[bool]) -> Result<Vec<bool>, String> {
    let mut critical = vec![false; 2 * values.len()];
    for clause in cnf.clauses() {
        let mut true_lits = clause.iter().filter(|&&lit| lit.holds_in(values));
        let first = true_lits.next().ok_or("the solver's model does not satisfy the clauses")?;
        if true_lits.all(|lit| lit == first) {
            critical[first.index()] = true;
        }
    }
    Ok(critical)
}
