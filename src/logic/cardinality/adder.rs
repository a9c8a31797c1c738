//! Counting in binary, with a number of clauses in proportion to the number of literals.

use std::collections::VecDeque;

use super::gates::Gates;
use crate::logic::Lit;

/// `bound` is between 1 and the number of literals.
pub(super) fn at_least(gates: &mut Gates<'_>, lits: &[Lit], bound: usize) -> Lit {
    // Whether the digits so far, from the lowest up, reach those of the bound.
    let mut reaches = gates.constant(true);
    let (mut column, mut rest) = (VecDeque::from_iter(lits.iter().copied()), bound);
    while !column.is_empty() {
        let (digit, carries) = sum(gates, column);
        reaches = if rest % 2 == 1 { gates.and(digit, reaches) } else { gates.or(digit, reaches) };
        (column, rest) = (carries, rest / 2);
    }
    reaches
}

/// The column's digit, and what it carries into the next one.
fn sum(gates: &mut Gates<'_>, mut column: VecDeque<Lit>) -> (Lit, VecDeque<Lit>) {
    let mut carries = VecDeque::new();
    loop {
        let a = column.pop_front().expect("each adder puts its digit back");
        let Some(b) = column.pop_front() else { return (a, carries) };
        let mut digit = gates.xor(a, b);
        carries.push_back(match column.pop_front() {
            Some(c) => {
                digit = gates.xor(digit, c);
                gates.majority(a, b, c)
            }
            None => gates.and(a, b),
        });
        column.push_back(digit);
    }
}
