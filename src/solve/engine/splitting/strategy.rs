//! What tells one splitting engine from another.

use super::formula::Formula;
use super::state::State;
use super::voice::Voice;
use crate::logic::Lit;
use crate::solve::engine::view::{Section, Windows};
use crate::solve::engine::{Events, Stats};

pub enum Advance {
    /// The step is used up.
    Worked,
    Split(Lit),
}

/// What a search infers besides unit propagation, and where it splits.
pub trait Strategy: Send + 'static {
    type Rules: Copy + Send;

    fn new(rules: Self::Rules, formula: &Formula) -> Self;

    fn propagates(&self) -> bool {
        true
    }

    /// The search is about to try one side of a split.
    fn begin_node(&mut self, formula: &Formula);

    /// Called while some clause is open, none is false, and propagation has nothing to do. Its work
    /// is at most about one pass over the formula, so it needs no budget.
    fn advance(&mut self, state: &mut State, events: &mut Events<'_>) -> Advance;

    /// Why it proposed `lit`, as words that can follow "because".
    fn reason(&self, lit: Lit, voice: &Voice<'_>) -> String;

    fn stats(&self) -> Stats {
        Vec::new()
    }

    fn section(&self, _voice: &Voice<'_>, _windows: &Windows) -> Option<Section> {
        None
    }
}
