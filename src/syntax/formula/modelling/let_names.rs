//! The names that the `let` statements so far define.

use std::hash::BuildHasher;
use std::sync::Arc;

use rpds::RedBlackTreeSetSync;
use rustc_hash::FxBuildHasher;

/// Each block of a parse keeps the names at its start, so clones share their memory.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct LetNames {
    /// The sum of the names' hashes. It is compared first: after a `let` is renamed, the names
    /// differ at every later block, and finding where would take a pass over them each time.
    checksum: u64,
    names: RedBlackTreeSetSync<Arc<str>>,
}

impl LetNames {
    pub(crate) fn insert(&mut self, name: Arc<str>) {
        if !self.contains(&name) {
            self.checksum = self.checksum.wrapping_add(FxBuildHasher.hash_one(&name));
            self.names.insert_mut(name);
        }
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }
}
