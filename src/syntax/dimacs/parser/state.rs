//! What the text before a block tells its parser.

use bigdecimal::BigDecimal;

use crate::syntax::dimacs::header::{Format, Header};
use crate::syntax::dimacs::lexer::{amount, decimal};

/// What has weights, where only the file as a whole can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weights {
    /// The header says, and without one nothing has.
    ByHeader,
    /// This is MaxSAT without a header.
    OnClauses,
    /// Despite `p wcnf`, clauses have none: the file is for a weighted model counter.
    OnLiterals,
}

/// What the line holds so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line {
    Blank,
    Header,
    /// It ends in a finished clause.
    Clause,
    /// It ends in the bound of a cardinality line.
    Bound,
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DimacsState {
    weights: Weights,
    pub(super) format: Format,
    /// The top weight rounded up, which spares whole weights the exact comparison, and exactly.
    top: Option<(u128, BigDecimal)>,
    pub(super) line: Line,
    /// Only `0` has followed a `%` line.
    pub(super) in_trailer: bool,
}

impl DimacsState {
    pub(crate) fn new(weights: Weights) -> DimacsState {
        let format = if weights == Weights::OnClauses { Format::Wcnf } else { Format::Cnf };
        DimacsState { weights, format, top: None, line: Line::Blank, in_trailer: false }
    }

    pub(super) fn enter(&mut self, header: &Header) {
        if self.format == Format::Cnf && self.weights != Weights::OnLiterals {
            self.format = header.format;
            let exact = header.top_text().and_then(|top| decimal(&top));
            self.top = header.top().map(|top| top.value).zip(exact);
        }
    }

    /// Whether a clause of this weight is hard.
    pub(super) fn reaches_top(&self, weight: &str) -> bool {
        self.top.as_ref().is_some_and(|(rounded, exact)| match amount(weight) {
            Some(whole) if whole < u128::MAX => whole >= *rounded,
            _ => decimal(weight).is_some_and(|weight| weight >= *exact),
        })
    }
}
