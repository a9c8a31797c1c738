//! A run of parsed statements. Offsets and variables are the block's own, so that an edit
//! elsewhere leaves it as it is.

use std::sync::Arc;

use super::spelling::Seen;
use crate::logic::formula::Formula;
use crate::syntax::{Finding, Span, Summary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Premise,
    Goal,
    Order,
}

/// Where a node stands in the text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    token: [u32; 2],
    span: [u32; 2],
    outer: [u32; 2],
    /// Whether it is part or all of a clause set in square brackets.
    pub in_set: bool,
}

fn pack(span: Span) -> [u32; 2] {
    [span.start as u32, span.end as u32]
}

fn unpack([start, end]: [u32; 2]) -> Span {
    Span::new(start as usize, end as usize)
}

impl Place {
    pub fn new(token: Span, span: Span) -> Place {
        Place { token: pack(token), span: pack(span), outer: pack(span), in_set: false }
    }

    pub fn token(self) -> Span {
        unpack(self.token)
    }

    pub fn span(self) -> Span {
        unpack(self.span)
    }

    pub fn outer(self) -> Span {
        unpack(self.outer)
    }

    pub fn set_outer(&mut self, outer: Span) {
        self.outer = pack(outer);
    }

    pub fn absorb_brackets(&mut self) {
        self.span = self.outer;
    }
}

pub(super) struct Parsed {
    pub kind: Kind,
    pub span: Span,
    pub keyword: Option<Span>,
    pub label: Option<Span>,
    pub formula: Formula,
    /// By node id.
    pub places: Box<[Place]>,
    pub broken: bool,
    /// It is a goal whose keyword is a turnstile.
    pub has_turnstile: bool,
    /// It is a premise of a sequent, whose next statement starts on the line where this one ends.
    pub is_continued: bool,
}

pub(super) struct StatementBlock {
    pub statements: Vec<Parsed>,
    /// By the index of the block's variables, which count in the order of first occurrence.
    pub names: Vec<Arc<str>>,
    pub findings: Vec<Finding>,
    pub totals: Totals,
}

impl StatementBlock {
    pub fn new(
        statements: Vec<Parsed>,
        names: Vec<Arc<str>>,
        mut findings: Vec<Finding>,
        seen: Seen,
    ) -> StatementBlock {
        findings.sort_by_key(|finding| finding.span);
        let mut kinds = [0; 3];
        statements.iter().for_each(|statement| kinds[statement.kind as usize] += 1);
        let count = |test: fn(&Parsed) -> bool| statements.iter().filter(|s| test(s)).count();
        let (turnstiles, continued) = (count(|s| s.has_turnstile), count(|s| s.is_continued));
        let (errors, name_count) = (findings.len(), names.len());
        let totals = Totals { kinds, turnstiles, continued, errors, names: name_count, seen };
        StatementBlock { statements, names, findings, totals }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    /// Statements by [`Kind`].
    pub kinds: [usize; 3],
    pub turnstiles: usize,
    /// The premises of sequents.
    pub continued: usize,
    pub errors: usize,
    /// The lengths of the blocks' name tables.
    pub names: usize,
    pub seen: Seen,
}

impl Totals {
    pub fn statements(&self) -> usize {
        self.kinds.iter().sum()
    }
}

impl Summary for Totals {
    fn add(&mut self, next: &Totals) {
        self.kinds.iter_mut().zip(next.kinds).for_each(|(own, next)| *own += next);
        self.turnstiles += next.turnstiles;
        self.continued += next.continued;
        self.errors += next.errors;
        self.names += next.names;
        self.seen.extend(&next.seen);
    }
}
