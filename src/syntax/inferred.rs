//! What a document has been found to hold without saying so.

use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use crate::logic::Interrupt;
use crate::logic::structure::{Naming, Structure};

#[derive(Clone, Default)]
pub(super) struct Inferred {
    pub structure: Option<Arc<Structure>>,
    /// That of the structure, or until there is one, that of an earlier text. Names that went with
    /// each keystroke would make the hints jump.
    pub naming: Option<Arc<Naming>>,
    /// All snapshots of one text share this, so that it is searched once.
    found: Arc<Search>,
}

#[derive(Default)]
struct Search {
    /// Held by whoever is searching. If that is cancelled, the next one starts again.
    turn: Mutex<()>,
    structure: OnceLock<Arc<Structure>>,
}

impl Inferred {
    /// For the text after an edit.
    pub(super) fn outdated(&self, keeps_names: bool) -> Inferred {
        Inferred { naming: self.naming.clone().filter(|_| keeps_names), ..Inferred::default() }
    }

    /// Calls `find` unless another snapshot has the structure, and waits if one is finding it.
    pub(super) fn complete(
        &mut self,
        find: impl FnOnce() -> Result<Structure, Interrupt>,
    ) -> Result<(), Interrupt> {
        let turn = self.found.turn.lock();
        if self.found.structure.get().is_none() {
            _ = self.found.structure.set(Arc::new(find()?));
        }
        drop(turn);
        self.adopt();
        Ok(())
    }

    /// Takes the structure if another snapshot has found it. It never waits.
    pub(super) fn adopt(&mut self) {
        if let Some(structure) = self.found.structure.get().cloned() {
            (self.naming, self.structure) = (structure.naming.clone(), Some(structure));
        }
    }
}
