//! A core in terms of the document.

use rustc_hash::FxHashSet;

use crate::logic::words::{counted, grouped};
use crate::logic::{Core, GroupId, ItemId, Part, Problem};
use crate::syntax::{Dialect, Document, Language};

/// Up to this many items are marked even when they are the whole file.
const ALWAYS_MARKED: usize = 20;

#[derive(Debug)]
pub struct LocatedCore {
    pub core: Core,
    /// Ascending.
    pub items: Vec<ItemId>,
    /// How many clauses, groups or premises the document has.
    total: usize,
    /// Such a core is not marked, since underlining the whole file would tell the user nothing.
    pub is_nearly_everything: bool,
}

impl LocatedCore {
    pub fn new(core: Core, problem: &Problem, document: &Document) -> LocatedCore {
        let items = items_of(problem, |group| core.contains(Part::Group(group)));
        let total = match (&problem.declared_groups, &problem.origins) {
            (Some(groups), _) => groups.iter().filter(|&&g| g != 0).collect::<FxHashSet<_>>().len(),
            _ if document.language() != Language::Dimacs => document.size().1,
            (None, Some(origins)) => origins.chunk_by(|a, b| a == b).count(),
            (None, None) => problem.cnf.len(),
        };
        // A limboole file is one formula, however long.
        let is_long = items.len() > ALWAYS_MARKED || document.language() == Language::Limboole;
        let is_nearly_everything = is_long && core.group_count() * 10 >= total * 9;
        LocatedCore { core, items, total, is_nearly_everything }
    }

    pub fn is_everything(&self) -> bool {
        self.core.group_count() == self.total
    }

    /// `3 of 10 clauses`.
    pub fn share(&self, document: &Document) -> String {
        let total = counted(self.total, unit_name(document));
        format!("{} of {total}", grouped(self.core.group_count()))
    }

    pub fn kind(&self) -> &'static str {
        if self.core.minimal { "minimal core" } else { "proof's core" }
    }
}

/// The items of the chosen groups, ascending.
pub fn items_of(problem: &Problem, is_chosen: impl Fn(GroupId) -> bool) -> Vec<ItemId> {
    let clauses = problem.cnf.ids().filter(|&id| problem.group(id).is_some_and(&is_chosen));
    let mut items: Vec<ItemId> = clauses.map(|id| problem.origin(id)).collect();
    items.dedup();
    items
}

/// What this document's cores are made of.
pub fn unit_name(document: &Document) -> &'static str {
    match document.dialect() {
        Dialect::Gcnf => "group",
        Dialect::Xcnf | Dialect::Knf | Dialect::CnfPlus => "constraint",
        Dialect::Wcnf => "hard clause",
        _ if document.language() == Language::Dimacs => "clause",
        _ => "premise",
    }
}

/// What one of this document's items is called, even where cores are made of groups of them.
pub fn item_name(document: &Document) -> &'static str {
    if document.dialect() == Dialect::Gcnf { "clause" } else { unit_name(document) }
}

/// Refuses a document whose clauses, as a proof checker reads them, are not the solver's.
pub fn allows_proof(document: &Document) -> Result<(), String> {
    document.check()?;
    match document.dialect() {
        Dialect::Cnf => Ok(()),
        other => Err(format!("A DRAT proof is about a plain CNF file, and this is {other}.")),
    }
}
