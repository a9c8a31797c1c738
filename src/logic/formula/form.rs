//! The three normal forms.

use super::{Op, Sub, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Nnf,
    Cnf,
    Dnf,
}

impl Form {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Form::Nnf => "NNF",
            Form::Cnf => "CNF",
            Form::Dnf => "DNF",
        }
    }

    /// What the size of a formula in this form is counted in.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Form::Nnf => "literal",
            Form::Cnf => "clause",
            Form::Dnf => "term",
        }
    }

    /// The size of `normal`, which is in this form, in [`Form::unit`]s.
    pub fn measure(self, normal: Sub<'_>) -> usize {
        match self {
            Form::Nnf => normal.occurrences().count(),
            _ if normal.symbol() == Symbol::Const(self == Form::Cnf) => 0,
            _ => normal.chain(self.outer()).len(),
        }
    }

    pub(super) fn outer(self) -> Op {
        if self == Form::Dnf { Op::Or } else { Op::And }
    }
}
