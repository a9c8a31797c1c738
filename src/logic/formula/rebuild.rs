//! Top-down rewriting with an explicit stack, and the rewritings that need no distribution.

use Piece::{Put, Visit};

use super::{Builder, Formula, Op, Shape, Sub, Symbol};
use crate::logic::Var;

/// What a node turns into, in reverse Polish order. The flag's meaning is the rule's own.
enum Piece<'a> {
    Put(Symbol),
    Visit(Sub<'a>, bool),
}

const NOT: Piece<'static> = Put(Symbol::Not);

fn put(op: Op) -> Piece<'static> {
    Put(Symbol::Binary(op))
}

/// The node itself, over its rewritten operands.
fn keep<'a>(sub: Sub<'a>, flag: bool, out: &mut Vec<Piece<'a>>) {
    match sub.shape() {
        Shape::Const(_) | Shape::Var(_) => {}
        Shape::Not(operand) => out.push(Visit(operand, flag)),
        Shape::Binary(_, left, right) => out.extend([Visit(left, flag), Visit(right, flag)]),
    }
    out.push(Put(sub.symbol()));
}

impl<'a> Sub<'a> {
    fn rebuild(self, flag: bool, rule: impl Fn(Sub<'a>, bool, &mut Vec<Piece<'a>>)) -> Formula {
        let (mut builder, mut pending) = (Builder::default(), vec![Visit(self, flag)]);
        while let Some(piece) = pending.pop() {
            match piece {
                Put(symbol) => builder.push(symbol),
                Visit(sub, flag) => {
                    let start = pending.len();
                    rule(sub, flag, &mut pending);
                    pending[start..].reverse();
                }
            }
        }
        builder.finish()
    }

    /// Writes each equivalence and exclusive or so that it ends up with `outer` on top once the
    /// negations above it are pushed in. The other choice distributes into mostly useless terms.
    pub(super) fn without_equivalences(self, outer: Op) -> Formula {
        self.rebuild(outer == Op::And, |sub, and, out| match sub.shape() {
            Shape::Not(operand) => out.extend([Visit(operand, !and), NOT]),
            Shape::Binary(op, left, right) => {
                let (a, b) = (|| Visit(left, and), || Visit(right, and));
                let (flipped_a, flipped_b) = (Visit(left, !and), Visit(right, !and));
                let (inner, top) = if and { (Op::Or, Op::And) } else { (Op::And, Op::Or) };
                match op {
                    Op::And | Op::Or => keep(sub, and, out),
                    Op::Implies => out.extend([flipped_a, b(), put(op)]),
                    Op::ImpliedBy => out.extend([a(), flipped_b, put(op)]),
                    Op::Iff if and => {
                        out.extend([flipped_a, b(), put(Op::Implies)]);
                        out.extend([flipped_b, a(), put(Op::Implies), put(top)]);
                    }
                    Op::Xor if !and => {
                        out.extend([a(), flipped_b, NOT, put(inner)]);
                        out.extend([flipped_a, NOT, b(), put(inner), put(top)]);
                    }
                    Op::Iff | Op::Xor => {
                        out.extend([a(), b(), put(inner)]);
                        out.extend([flipped_a, NOT, flipped_b, NOT, put(inner), put(top)]);
                    }
                }
            }
            _ => keep(sub, and, out),
        })
    }

    pub(super) fn without_implications(self) -> Formula {
        self.rebuild(false, |sub, flag, out| match sub.shape() {
            Shape::Binary(Op::Implies, left, right) => {
                out.extend([Visit(left, flag), NOT, Visit(right, flag), put(Op::Or)]);
            }
            Shape::Binary(Op::ImpliedBy, left, right) => {
                out.extend([Visit(left, flag), Visit(right, flag), NOT, put(Op::Or)]);
            }
            _ => keep(sub, flag, out),
        })
    }

    /// De Morgan's laws, on a formula of and, or and not. Two negations that meet stay there.
    pub(super) fn with_negations_pushed_in(self) -> Formula {
        self.rebuild(false, |sub, negated, out| match sub.shape() {
            Shape::Not(operand) if negated => out.extend([Visit(operand, false), NOT, NOT]),
            Shape::Not(operand) => out.push(Visit(operand, true)),
            Shape::Binary(op, left, right) if negated => {
                out.extend([Visit(left, true), Visit(right, true), put(op.dual())]);
            }
            _ => {
                keep(sub, false, out);
                out.extend(negated.then_some(NOT));
            }
        })
    }

    pub(super) fn without_double_negations(self) -> Formula {
        self.rebuild(false, |sub, negated, out| match sub.shape() {
            Shape::Not(operand) => out.push(Visit(operand, !negated)),
            _ => {
                keep(sub, false, out);
                out.extend(negated.then_some(NOT));
            }
        })
    }

    /// Puts in the known values and removes all constants, unless the result is one.
    pub(crate) fn substituted(self, value: impl Fn(Var) -> Option<bool>) -> Formula {
        let mut values = Vec::with_capacity(self.size());
        self.fold(|shape: Shape<Option<bool>>| {
            let known = shape.partial_value(&value);
            values.push(known);
            known
        });
        let known = |sub: Sub<'_>| values[sub.id().0 - self.first().0];
        self.rebuild(false, |sub, negated, out| {
            // Beside a constant that does not decide it, an operator passes on or negates.
            let replacement = match (known(sub), sub.shape()) {
                (Some(constant), _) => Some(Put(Symbol::Const(constant != negated))),
                (_, Shape::Not(operand)) => Some(Visit(operand, !negated)),
                (_, Shape::Binary(op, left, right)) => match (known(left), known(right)) {
                    (Some(left), _) => Some(Visit(right, negated != op.apply(left, false))),
                    (_, Some(right)) => Some(Visit(left, negated != op.apply(false, right))),
                    _ => None,
                },
                _ => None,
            };
            match replacement {
                Some(piece) => out.push(piece),
                None => {
                    keep(sub, false, out);
                    out.extend(negated.then_some(NOT));
                }
            }
        })
    }

    /// Writes `a xor b` as `a <-> !b`.
    pub(crate) fn without_xor(self) -> Formula {
        self.rebuild(false, |sub, flag, out| match sub.shape() {
            Shape::Binary(Op::Xor, left, right) => {
                out.extend([Visit(left, flag), Visit(right, flag), NOT, put(Op::Iff)]);
            }
            _ => keep(sub, flag, out),
        })
    }
}
