//! Where a subformula stands, and whether making it true helps or harms the whole.

use std::fmt;

use super::{NodeId, Op, Shape, Sub};
use crate::logic::words::grouped;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negative,
    /// Under an equivalence or an exclusive or.
    Both,
}

impl Polarity {
    fn flipped(self) -> Polarity {
        match self {
            Polarity::Positive => Polarity::Negative,
            Polarity::Negative => Polarity::Positive,
            Polarity::Both => Polarity::Both,
        }
    }

    /// The polarities of the two operands of an `op` that has this one.
    fn below(self, op: Op) -> (Polarity, Polarity) {
        match op {
            Op::And | Op::Or => (self, self),
            Op::Implies => (self.flipped(), self),
            Op::ImpliedBy => (self, self.flipped()),
            Op::Xor | Op::Iff => (Polarity::Both, Polarity::Both),
        }
    }
}

impl fmt::Display for Polarity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Polarity::Positive => "+1",
            Polarity::Negative => "-1",
            Polarity::Both => "0",
        })
    }
}

/// A word over 1 and 2 that picks operands from the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Position(String);

/// The root is `ε`, and a long run of one digit is counted: `(1×500)2`.
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONG_RUN: usize = 16;
        if self.0.is_empty() {
            return f.write_str("ε");
        }
        for run in self.0.as_bytes().chunk_by(|a, b| a == b) {
            let digit = char::from(run[0]);
            if run.len() < LONG_RUN {
                run.iter().try_for_each(|_| write!(f, "{digit}"))?;
            } else {
                write!(f, "({digit}×{})", grouped(run.len()))?;
            }
        }
        Ok(())
    }
}

impl<'a> Sub<'a> {
    /// The subformulas from this one down to `target`, which lies within it, both included.
    fn path(self, target: NodeId) -> impl Iterator<Item = Sub<'a>> {
        std::iter::successors(Some(self), move |sub| match sub.shape() {
            _ if sub.id() == target => None,
            Shape::Const(_) | Shape::Var(_) => None,
            Shape::Not(operand) => Some(operand),
            Shape::Binary(_, left, right) => Some(if target <= left.id() { left } else { right }),
        })
    }

    pub(crate) fn parent_of(self, target: NodeId) -> Option<Sub<'a>> {
        self.path(target).take_while(|sub| sub.id() != target).last()
    }

    pub fn position_of(self, target: NodeId) -> Position {
        let digit = |sub: Sub<'_>| match sub.shape() {
            Shape::Binary(_, left, _) if target > left.id() => '2',
            _ => '1',
        };
        Position(self.path(target).take_while(|sub| sub.id() != target).map(digit).collect())
    }

    /// The polarity of each of [`Sub::parts`], in their order.
    pub fn polarities(self) -> Vec<Polarity> {
        let index = |sub: Sub<'_>| sub.id().0 - self.first().0;
        let mut polarities = vec![Polarity::Positive; self.size()];
        for part in self.parts().rev() {
            let own = polarities[index(part)];
            match part.shape() {
                Shape::Const(_) | Shape::Var(_) => {}
                Shape::Not(operand) => polarities[index(operand)] = own.flipped(),
                Shape::Binary(op, left, right) => {
                    (polarities[index(left)], polarities[index(right)]) = own.below(op);
                }
            }
        }
        polarities
    }
}
