//! A run of parsed statements. Offsets and variables are the block's own, so that an edit
//! elsewhere leaves it as it is.

use std::sync::Arc;

use super::modelling::Template;
use super::place::Place;
use super::spelling::Seen;
use crate::logic::Var;
use crate::logic::formula::{Formula, Symbol};
use crate::syntax::{Finding, Span, Summary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Premise,
    Goal,
    Order,
    Let,
}

impl Kind {
    /// Whether such a statement is true or false under an assignment.
    pub(crate) fn is_formula(self) -> bool {
        matches!(self, Kind::Premise | Kind::Goal)
    }
}

pub(super) struct Parsed {
    pub kind: Kind,
    pub span: Span,
    pub keyword: Option<Span>,
    pub label: Option<Span>,
    /// In a template, constants keep the places of the variables that binders change, and each
    /// aggregate is an operator over a constant and its arguments, which gives those their polarity.
    pub formula: Formula,
    /// With the offset that its spans count from. A premise or goal with an error has none.
    pub template: Option<Box<(usize, Template)>>,
    /// The indexed names, binders and bounds, which have tokens of their own. Ascending.
    pub regions: Box<[Span]>,
    /// How many of the block's names this statement and those before it have.
    pub names_end: usize,
    /// By node id.
    pub places: Box<[Place]>,
    pub broken: bool,
    /// It is a goal after a turnstile or an inference bar.
    pub has_turnstile: bool,
    /// The inference bar above it, with which its span starts.
    pub bar: Option<Span>,
    /// It is a premise of a sequent, whose next statement starts on the line where this one ends.
    pub is_continued: bool,
}

impl Parsed {
    /// The variable of a premise or goal that is only a name, without brackets.
    pub(super) fn lone_variable(&self) -> Option<Var> {
        let is_plain = self.kind.is_formula() && self.template.is_none() && !self.broken;
        match (self.formula.root().symbol(), &*self.places) {
            (Symbol::Var(local), [only]) if is_plain && only.outer() == only.token() => Some(local),
            _ => None,
        }
    }
}

pub(super) struct StatementBlock {
    pub statements: Vec<Parsed>,
    /// By the index of the block's variables, which count in the order of first occurrence.
    pub names: Vec<Arc<str>>,
    pub findings: Vec<Finding>,
    pub totals: Totals,
}

impl StatementBlock {
    pub(super) fn new(
        statements: Vec<Parsed>,
        names: Vec<Arc<str>>,
        mut findings: Vec<Finding>,
        seen: Seen,
    ) -> StatementBlock {
        findings.sort_by_key(|finding| finding.span);
        let mut kinds = [0; 4];
        statements.iter().for_each(|statement| kinds[statement.kind as usize] += 1);
        let count = |test: fn(&Parsed) -> bool| statements.iter().filter(|s| test(s)).count();
        let (turnstiles, continued) = (count(|s| s.has_turnstile), count(|s| s.is_continued));
        let (errors, name_count) = (findings.len(), names.len());
        let templates = count(|s| s.template.is_some());
        let lone = statements.iter().filter_map(Parsed::lone_variable);
        let primed = lone.filter(|local| names[local.index()].contains('\'')).count();
        let totals = Totals {
            kinds,
            templates,
            turnstiles,
            continued,
            primed,
            errors,
            names: name_count,
            seen,
        };
        StatementBlock { statements, names, findings, totals }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    /// Statements by [`Kind`].
    pub kinds: [usize; 4],
    /// With the `let` statements.
    pub templates: usize,
    pub turnstiles: usize,
    /// The premises of sequents.
    pub continued: usize,
    /// The statements that are only a name with a prime.
    pub primed: usize,
    pub errors: usize,
    /// The lengths of the blocks' name tables.
    pub names: usize,
    pub seen: Seen,
}

impl Totals {
    pub(super) fn statements(&self) -> usize {
        self.kinds.iter().sum()
    }
}

impl Summary for Totals {
    fn add(&mut self, next: &Totals) {
        self.kinds.iter_mut().zip(next.kinds).for_each(|(own, next)| *own += next);
        self.templates += next.templates;
        self.turnstiles += next.turnstiles;
        self.continued += next.continued;
        self.primed += next.primed;
        self.errors += next.errors;
        self.names += next.names;
        self.seen.extend(&next.seen);
    }
}
