//! The part in which the splitting engines differ.

use super::clause_db::ClauseDb;
use super::formatter::Formatter;
use super::state::SplitState;
use crate::engines::{Section, Stats};
use crate::logic::{EventSink, Lit};
use crate::view::Windows;

pub(crate) enum Advance {
    /// An inference was made, which ends this step.
    Worked,
    Split(Lit),
}

/// What a search infers besides unit propagation, and where it splits.
pub(crate) trait Strategy: Send + 'static {
    type Rules: Copy + Send;

    fn new(rules: Self::Rules, db: &ClauseDb) -> Self;

    fn propagates(&self) -> bool {
        true
    }

    /// The search is about to try one side of a split.
    fn begin_node(&mut self, db: &ClauseDb);

    /// Called while some clause is open, none is false, and propagation has nothing to do. Its work
    /// is at most about one pass over the formula, so it needs no budget.
    fn advance(&mut self, state: &mut SplitState, events: &mut EventSink<'_>) -> Advance;

    /// Why it proposed `lit`, as words that can follow "because".
    fn reason(&self, lit: Lit, formatter: &Formatter<'_>) -> String;

    fn stats(&self) -> Stats {
        Vec::new()
    }

    fn section(&self, _formatter: &Formatter<'_>, _windows: &Windows) -> Option<Section> {
        None
    }
}
