//! Recognising clauses, however they are written.

use super::{Op, Shape, Sub};
use crate::logic::Clause;

impl Sub<'_> {
    /// The literals, in their order and with their repeats, if this is one clause once implications
    /// and negations are read through: `a | !b`, but also `a & b -> c` and `!(a & b)`.
    pub fn as_clause(self) -> Option<Clause> {
        let (mut clause, mut pending) = (Vec::new(), vec![(self, true)]);
        while let Some((sub, sign)) = pending.pop() {
            match sub.shape() {
                Shape::Const(value) if value != sign => {}
                Shape::Const(_) => return None,
                Shape::Var(var) => clause.push(var.lit(sign)),
                Shape::Not(operand) => pending.push((operand, !sign)),
                Shape::Binary(op, left, right) => {
                    let signs = match (op, sign) {
                        (Op::Or, true) | (Op::And, false) => (sign, sign),
                        (Op::Implies, true) => (false, true),
                        (Op::ImpliedBy, true) => (true, false),
                        _ => return None,
                    };
                    pending.extend([(right, signs.1), (left, signs.0)]);
                }
            }
        }
        Some(clause)
    }
}
