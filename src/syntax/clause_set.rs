//! The clauses that a document gives to be rewritten.

use rustc_hash::FxHashSet;

use super::Span;
use crate::logic::formula::NodeId;
use crate::logic::{Problem, Var};

/// Which of a document's clauses are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    All,
    Mentioning(Var),
    /// The clauses that share text with a selection, or that a cursor touches.
    Selected(Span),
}

/// Items that are clauses, ready to be rewritten.
#[derive(Clone, Debug, Default)]
pub struct ClauseSet {
    pub problem: Problem,
    /// The variables that also occur elsewhere, so that no rewrite may eliminate or fix them.
    pub frozen: FxHashSet<Var>,
    /// In a formula file, each clause's place within its statement.
    pub nodes: Vec<NodeId>,
}
