//! How each variable is used where it is written. A hover reads this, and so never waits for the
//! whole document to be numbered again.

use std::sync::Arc;

use rpds::HashTrieMapSync;

use crate::logic::{Statistics, Var};

/// Occurrences in premises and in goals, each by [`Polarity`](crate::logic::formula::Polarity).
pub type Polarities = [[u32; 3]; 2];

/// Clones are snapshots, and cost a few pointers.
#[derive(Clone)]
pub struct Usage {
    /// A name keeps its number through edits, unlike the document's variables.
    pub(super) by_name: HashTrieMapSync<Arc<str>, (Var, Polarities)>,
    /// By those numbers, and without the instances of templates.
    pub statistics: Statistics,
}

impl Usage {
    /// The number that [`Usage::statistics`] has for the variable, and its occurrences.
    pub fn get(&self, name: &str) -> Option<(Var, Polarities)> {
        self.by_name.get(name).copied()
    }
}
