//! The document's variables, numbered in the order of their first occurrence.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::name_table::NameTable;
use crate::logic::{ItemId, Var};

#[derive(Default)]
pub struct Variables {
    table: NameTable,
    /// The variable for each entry of the blocks' name tables, laid end to end.
    entries: Vec<Var>,
    /// The variable for each name of each template's expansion.
    expanded: FxHashMap<ItemId, Vec<Var>>,
}

impl Variables {
    pub(super) fn add_expansion<'a>(
        &mut self,
        item: ItemId,
        names: impl Iterator<Item = &'a Arc<str>>,
    ) {
        self.expanded.insert(item, names.map(|name| self.table.insert_shared(name)).collect());
    }

    pub(super) fn add_entries(&mut self, names: &[Arc<str>]) {
        self.entries.extend(names.iter().map(|name| self.table.insert_shared(name)));
    }

    /// By the variables of the expansion of `item`.
    pub(super) fn of_expansion(&self, item: ItemId) -> &[Var] {
        self.expanded.get(&item).map_or(&[], Vec::as_slice)
    }

    pub(super) fn of_entry(&self, entry: usize) -> Var {
        self.entries[entry]
    }

    pub fn count(&self) -> usize {
        self.table.names().len()
    }

    pub fn find(&self, name: &str) -> Option<Var> {
        self.table.find(name)
    }

    pub fn name(&self, var: Var) -> &str {
        &self.table.names()[var.index()]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Var, &Arc<str>)> {
        self.table.names().iter().enumerate().map(|(index, name)| (Var::from_index(index), name))
    }
}
