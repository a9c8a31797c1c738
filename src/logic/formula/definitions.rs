//! The structure-preserving conversions to CNF: Tseitin (1968), and Plaisted and Greenbaum (1986).
//!
//! A chain of ands or of ors is one subformula, and a negation needs no variable of its own.

use std::ops::Not;

use super::{Builder, Form, Formula, NodeId, Op, Polarity, Shape, Sub, Symbol};
use crate::logic::{Clause, Lit, Var};

/// The two differ in which directions of each definition become clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CnfEncoding {
    /// Both directions, which keeps the number of models.
    Tseitin,
    /// Only the direction that the polarity needs, which keeps satisfiability.
    PlaistedGreenbaum,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Const(bool),
    Lit(Lit),
}

impl Not for Operand {
    type Output = Operand;

    fn not(self) -> Operand {
        match self {
            Operand::Const(value) => Operand::Const(!value),
            Operand::Lit(lit) => Operand::Lit(!lit),
        }
    }
}

impl Operand {
    pub(super) fn lit(self) -> Option<Lit> {
        match self {
            Operand::Const(_) => None,
            Operand::Lit(lit) => Some(lit),
        }
    }

    pub(super) fn push_onto(self, out: &mut Builder) {
        match self {
            Operand::Const(value) => out.push(Symbol::Const(value)),
            Operand::Lit(lit) => out.push_lit(lit),
        }
    }
}

/// `None` for a clause that a constant makes true.
fn clause(operands: Vec<Operand>) -> Option<Clause> {
    let satisfied = operands.contains(&Operand::Const(true));
    (!satisfied).then(|| operands.into_iter().filter_map(Operand::lit).collect())
}

/// A fresh variable that stands for the subformula at `node`.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub var: Var,
    pub node: NodeId,
    pub polarity: Polarity,
    /// How `var` relates to the subformula: `Iff`, `Implies` or `ImpliedBy`.
    pub link: Op,
    op: Op,
    operands: Vec<Operand>,
}

impl Definition {
    /// The subformula, with its compound operands replaced by their variables.
    pub(crate) fn body(&self) -> Formula {
        Formula::build(|out| {
            out.push_chain(self.op, &self.operands, |out, operand| operand.push_onto(out));
        })
    }

    pub(crate) fn clauses(&self) -> Vec<Clause> {
        let own = Operand::Lit(self.var.positive());
        let sides = [(true, !own, Op::ImpliedBy), (false, own, Op::Implies)];
        let needed = sides.into_iter().filter(|&(.., other_side)| self.link != other_side);
        let guarded = needed.flat_map(|(value, guard, _)| {
            self.forcing(value).into_iter().map(move |rest| [vec![guard], rest].concat())
        });
        guarded.filter_map(clause).collect()
    }

    /// The clauses which say that the body has `value`.
    fn forcing(&self, value: bool) -> Vec<Vec<Operand>> {
        let mut signed: Vec<Operand> =
            self.operands.iter().map(|&operand| if value { operand } else { !operand }).collect();
        match self.op {
            Op::Iff | Op::Xor => {
                let (a, b) = (self.operands[0], self.operands[1]);
                let b = if value == (self.op == Op::Iff) { b } else { !b };
                return vec![vec![!a, b], vec![a, !b]];
            }
            Op::Implies => signed[0] = !signed[0],
            Op::ImpliedBy => signed[1] = !signed[1],
            Op::And | Op::Or => {}
        }
        if value == (self.op == Op::And) {
            signed.into_iter().map(|operand| vec![operand]).collect()
        } else {
            vec![signed]
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Definitions {
    /// A clause for each conjunct: itself if it is a disjunction of literals, or else
    /// the literal that stands for it.
    pub asserted: Vec<Clause>,
    /// Outer subformulas come before inner ones.
    pub table: Vec<Definition>,
}

impl Definitions {
    pub(crate) fn new(
        sub: Sub<'_>,
        encoding: CnfEncoding,
        mut fresh: impl FnMut() -> Var,
    ) -> Definitions {
        let (mut all, mut named) = (Definitions::default(), Vec::new());
        let polarities = sub.polarities();
        let polarity = |part: Sub<'_>| polarities[part.id().0 - sub.first().0];
        for conjunct in sub.chain(Op::And) {
            let written = conjunct.as_clause().filter(|_| conjunct.is_in(Form::Cnf));
            all.asserted
                .extend(written.or_else(|| clause(vec![name(conjunct, &mut fresh, &mut named)])));
            all.define(&mut named, encoding, polarity, &mut fresh);
        }
        all
    }

    /// What has the value of `sub` under these definitions, which assert nothing.
    pub(super) fn naming(sub: Sub<'_>, mut fresh: impl FnMut() -> Var) -> (Operand, Definitions) {
        let (mut all, mut named) = (Definitions::default(), Vec::new());
        let operand = name(sub, &mut fresh, &mut named);
        all.define(&mut named, CnfEncoding::Tseitin, |_| Polarity::Both, &mut fresh);
        (operand, all)
    }

    /// Defines the `named` subformulas that are not in the table yet, and the compounds in them.
    fn define(
        &mut self,
        named: &mut Vec<(Var, Op, Sub<'_>)>,
        encoding: CnfEncoding,
        polarity: impl Fn(Sub<'_>) -> Polarity,
        fresh: &mut impl FnMut() -> Var,
    ) {
        while let Some(&(var, op, part)) = named.get(self.table.len()) {
            let polarity = polarity(part);
            let link = match (encoding, polarity) {
                (CnfEncoding::PlaistedGreenbaum, Polarity::Positive) => Op::Implies,
                (CnfEncoding::PlaistedGreenbaum, Polarity::Negative) => Op::ImpliedBy,
                _ => Op::Iff,
            };
            let operands = part.operands().into_iter();
            let operands = operands.map(|part| name(part, fresh, named)).collect();
            self.table.push(Definition { var, node: part.id(), polarity, link, op, operands });
        }
    }

    pub(crate) fn clauses(&self) -> impl Iterator<Item = Clause> {
        self.asserted.iter().cloned().chain(self.table.iter().flat_map(Definition::clauses))
    }
}

/// What stands for `sub`. A compound gets a fresh variable, and joins the queue to be defined.
fn name<'a>(
    mut sub: Sub<'a>,
    fresh: &mut impl FnMut() -> Var,
    queue: &mut Vec<(Var, Op, Sub<'a>)>,
) -> Operand {
    let mut sign = true;
    loop {
        match sub.shape() {
            Shape::Not(operand) => (sub, sign) = (operand, !sign),
            Shape::Const(value) => return Operand::Const(value == sign),
            Shape::Var(var) => return Operand::Lit(var.lit(sign)),
            Shape::Binary(op, ..) => {
                let var = fresh();
                queue.push((var, op, sub));
                return Operand::Lit(var.lit(sign));
            }
        }
    }
}
