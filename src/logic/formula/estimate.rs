//! The size of a normal form, computed in linear time before anything is built.

use super::{Form, Op, Shape, Sub, Symbol};
use crate::logic::words::{about, grouped};

/// The most literals that a conversion by equivalences may add to a formula.
pub const MAX_GROWTH: usize = 500_000;

/// A normal form's size before repeats and tautologies are dropped. Floats, as it can be huge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// Clauses of a CNF, or terms of a DNF.
    groups: f64,
    pub literals: f64,
}

impl Size {
    /// `about 1,048,576 clauses`.
    pub(crate) fn in_words(self, form: Form) -> String {
        let count = if form == Form::Nnf { self.literals } else { self.groups };
        format!("{} {}s", about(count), form.unit())
    }

    fn plus(self, other: Size) -> Size {
        Size { groups: self.groups + other.groups, literals: self.literals + other.literals }
    }

    fn times(self, other: Size) -> Size {
        Size {
            groups: self.groups * other.groups,
            literals: self.literals * other.groups + other.literals * self.groups,
        }
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error(
    "The {} by equivalences would have {}, past the limit of {} added literals. The Tseitin and \
     polarity conversions give a CNF of linear size.",
    .form.name(), self.size.in_words(self.form), grouped(MAX_GROWTH)
)]
pub struct TooLarge {
    form: Form,
    pub size: Size,
}

impl Sub<'_> {
    pub fn estimate(self, form: Form) -> Size {
        if form == Form::Nnf {
            return Size { groups: 1.0, literals: self.unfolded(0.0) };
        }
        // The CNF of each subformula and of its negation; the latter mirrors its DNF.
        let literal = Size { groups: 1.0, literals: 1.0 };
        let (cnf, dnf) = self.fold(|shape: Shape<(Size, Size)>| match shape {
            Shape::Const(_) | Shape::Var(_) => (literal, literal),
            Shape::Not((a, not_a)) => (not_a, a),
            Shape::Binary(op, (a, not_a), (b, not_b)) => {
                let same = not_a.times(b).plus(a.times(not_b));
                let different = a.times(b).plus(not_a.times(not_b));
                match op {
                    Op::And => (a.plus(b), not_a.times(not_b)),
                    Op::Or => (a.times(b), not_a.plus(not_b)),
                    Op::Implies => (not_a.times(b), a.plus(not_b)),
                    Op::ImpliedBy => (a.times(not_b), not_a.plus(b)),
                    Op::Iff => (same, different),
                    Op::Xor => (different, same),
                }
            }
        });
        if form == Form::Cnf { cnf } else { dnf }
    }

    /// The atoms once equivalences are written out, with each negation counting as `negation`.
    fn unfolded(self, negation: f64) -> f64 {
        self.fold(|shape: Shape<f64>| match shape {
            Shape::Const(_) | Shape::Var(_) => 1.0,
            Shape::Not(operand) => operand + negation,
            Shape::Binary(Op::Iff | Op::Xor, left, right) => 2.0 * (left + right),
            Shape::Binary(_, left, right) => left + right,
        })
    }

    /// Refuses formulas whose conversions would together add more than [`MAX_GROWTH`] literals.
    pub(crate) fn check_sizes<'a>(
        subs: impl Iterator<Item = Sub<'a>>,
        form: Form,
    ) -> Result<(), TooLarge> {
        let (mut size, mut allowed) = (Size { groups: 0.0, literals: 0.0 }, MAX_GROWTH);
        for sub in subs {
            size = size.plus(sub.estimate(form));
            allowed += sub.atoms();
        }
        if size.literals > allowed as f64 { Err(TooLarge { form, size }) } else { Ok(()) }
    }

    fn atoms(self) -> usize {
        let is_atom = |part: &Sub<'_>| matches!(part.symbol(), Symbol::Const(_) | Symbol::Var(_));
        self.parts().filter(is_atom).count()
    }

    /// The estimate, if the conversion is within [`MAX_GROWTH`].
    pub(crate) fn check_size(self, form: Form) -> Result<Size, TooLarge> {
        let allowed = (self.atoms() + MAX_GROWTH) as f64;
        let size = self.estimate(form);
        if size.literals > allowed {
            return Err(TooLarge { form, size });
        }
        // Long runs of negations are copied by the first step, though they cancel later.
        let symbols = self.unfolded(1.0);
        if symbols > self.size() as f64 + 8.0 * allowed {
            return Err(TooLarge { form: Form::Nnf, size: Size { literals: symbols, ..size } });
        }
        Ok(size)
    }
}
