//! What another reading of a sign would change.

use crate::logic::ItemId;
use crate::syntax::{Fix, Span};

#[derive(Clone, Debug)]
pub(crate) struct OtherReading {
    /// Where the sign first stands.
    pub first: Span,
    /// How it was read in a few words, such as `^ is xor`.
    pub label: String,
    /// How it was read, and how the other reading is written.
    pub sentence: String,
    /// It is absent where the other reading has no spelling, as a constant has none in a clause set.
    pub fix: Option<Fix>,
    /// Those that have the sign, ascending.
    pub(super) statements: Vec<ItemId>,
    /// Whether the premises have other models under the other reading.
    pub changes_models: bool,
    /// The goals whose answer changes, ascending. `None` is the claim that the premises are valid.
    pub(super) changed_claims: Vec<Option<ItemId>>,
}

impl OtherReading {
    pub(super) fn changes_result(&self) -> bool {
        self.changes_models || self.changes_claim()
    }

    pub(crate) fn changes_goal(&self, goal: ItemId) -> bool {
        self.changed_claims.binary_search(&Some(goal)).is_ok()
    }

    /// Whether the answer for any goal changes, or in a file without goals the validity.
    pub(crate) fn changes_claim(&self) -> bool {
        !self.changed_claims.is_empty()
    }
}
