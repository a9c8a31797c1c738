//! Names, numbered in the order in which they first come.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::logic::Var;

#[derive(Default)]
pub(super) struct NameTable {
    names: Vec<Arc<str>>,
    by_name: FxHashMap<Arc<str>, Var>,
}

impl NameTable {
    pub(super) fn find(&self, name: &str) -> Option<Var> {
        self.by_name.get(name).copied()
    }

    pub(super) fn insert(&mut self, name: &str) -> Var {
        self.find(name).unwrap_or_else(|| self.push(name.into()))
    }

    /// Adds a name of another table, whose text is then shared and not copied.
    pub(super) fn insert_shared(&mut self, name: &Arc<str>) -> Var {
        self.find(name).unwrap_or_else(|| self.push(name.clone()))
    }

    fn push(&mut self, name: Arc<str>) -> Var {
        let var = Var::from_index(self.names.len());
        self.names.push(name.clone());
        self.by_name.insert(name, var);
        var
    }

    /// By the index of their variables.
    pub(super) fn names(&self) -> &[Arc<str>] {
        &self.names
    }

    pub(super) fn into_names(self) -> Vec<Arc<str>> {
        self.names
    }
}
