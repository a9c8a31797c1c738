//! Recognising clauses and normal forms.

use super::{Form, Op, Shape, Sub, Symbol};
use crate::logic::Clause;

impl Sub<'_> {
    pub(crate) fn is_literal(self) -> bool {
        self.size() <= 2 && self.occurrences().next().is_some()
    }

    /// Whether it has the shape of `form`, be it with repeats or tautologies.
    pub fn is_in(self, form: Form) -> bool {
        let fits_nnf = |part: Sub<'_>| {
            part.is_literal() || matches!(part.symbol(), Symbol::Binary(Op::And | Op::Or))
        };
        let is_flat =
            |group: Sub<'_>| group.chain(form.outer().dual()).into_iter().all(Sub::is_literal);
        match form {
            _ if self.size() == 1 => true,
            Form::Nnf => self.parts().all(fits_nnf),
            Form::Cnf | Form::Dnf => self.chain(form.outer()).into_iter().all(is_flat),
        }
    }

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
