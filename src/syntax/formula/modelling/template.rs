//! A statement whose meaning has to be worked out. Spans count from the start of its text.

use std::sync::Arc;

use super::expr::{Atom, Clause, Expr};
use crate::logic::formula::{Formula, Relation};
use crate::syntax::{Finding, Span};

pub(crate) struct Template {
    pub source: Arc<str>,
    pub body: Body,
    /// The `let` names that it uses.
    pub lets: Vec<Arc<str>>,
    /// Ascending.
    pub words: Vec<Word>,
    /// The symbols that some set of the file has to list, as they may be mistyped binders.
    pub doubtful: Vec<Word>,
    /// What the text alone gives reason to say.
    pub notes: Vec<Finding>,
}

pub(crate) enum Body {
    /// The value is missing where it could not be read.
    Let(Arc<str>, Option<Expr>),
    Formula(Comprehension),
}

/// A formula for each binding of the clauses; without clauses, just one.
pub(crate) struct Comprehension {
    pub clauses: Vec<Clause>,
    /// The formula's variables are indices into `leaves`.
    pub formula: Formula,
    pub leaves: Vec<Leaf>,
}

impl Comprehension {
    pub(crate) fn has_aggregates(&self) -> bool {
        self.leaves.iter().any(|leaf| matches!(leaf, Leaf::Aggregate(_)))
    }

    /// What one copy of the formula counts as, without its aggregates. A long run of negations
    /// takes memory too, so it is not free.
    pub(super) fn own_literals(&self) -> usize {
        let is_atom = |leaf: &&Leaf| matches!(leaf, Leaf::Atom(_));
        self.leaves.iter().filter(is_atom).count().max(self.formula.root().size().div_ceil(4))
    }
}

pub(crate) enum Leaf {
    Atom(Atom),
    Aggregate(Aggregate),
}

pub(crate) struct Aggregate {
    pub kind: AggregateKind,
    /// Only a count has one.
    pub bound: Option<Expr>,
    pub arguments: Vec<Comprehension>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AggregateKind {
    All,
    Any,
    Count(Relation),
}

impl AggregateKind {
    pub(crate) fn all() -> impl Iterator<Item = AggregateKind> {
        [AggregateKind::All, AggregateKind::Any]
            .into_iter()
            .chain(Relation::ALL.map(AggregateKind::Count))
    }

    pub(crate) fn named(word: &str) -> Option<AggregateKind> {
        AggregateKind::all().find(|kind| kind.keyword() == word)
    }

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            AggregateKind::All => "all",
            AggregateKind::Any => "any",
            AggregateKind::Count(relation) => relation.keyword(),
        }
    }
}

/// A name that is not itself a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub name: Arc<str>,
    pub span: Span,
    pub kind: WordKind,
    /// Whether a `let`, a binder or a set introduces it here.
    pub is_definition: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    Let,
    /// With the offset of its definition, since a statement may bind one name several times.
    Binder(usize),
    Symbol,
    /// What stands before the indices of a variable.
    Family,
}

impl Word {
    pub(crate) fn shifted(&self, by: usize) -> Word {
        let kind = match self.kind {
            WordKind::Binder(definition) => WordKind::Binder(definition + by),
            other => other,
        };
        Word { span: self.span.shifted(by), kind, ..self.clone() }
    }
}
