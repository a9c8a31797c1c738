//! A core in terms of the document.

use rustc_hash::FxHashSet;

use crate::logic::words::{counted, grouped};
use crate::logic::{GroupId, ItemId, Names, Problem};
use crate::solve::decide::{Core, Part};
use crate::syntax::{Document, Language, dimacs};

/// Up to this many items are marked even when they are the whole file.
const ALWAYS_MARKED: usize = 20;

#[derive(Debug)]
pub struct Cited {
    pub core: Core,
    /// Ascending.
    pub items: Vec<ItemId>,
    /// How many clauses, groups or premises the document has.
    total: usize,
    /// Then marks would underline everything and point at nothing.
    pub is_nearly_everything: bool,
}

impl Cited {
    pub fn new(core: Core, problem: &Problem, document: &Document) -> Cited {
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
        Cited { core, items, total, is_nearly_everything }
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
        "gcnf" => "group",
        "xcnf" => "constraint",
        "wcnf" => "hard clause",
        _ if document.language() == Language::Dimacs => "clause",
        _ => "premise",
    }
}

/// Refuses a document whose clauses, as a proof checker reads them, are not the solver's.
pub fn allows_proof(document: &Document) -> Result<(), String> {
    document.check()?;
    match document.dialect() {
        "cnf" => Ok(()),
        other => Err(format!("A DRAT proof is about a plain CNF file, and this is {other}.")),
    }
}

/// An unsatisfiable file of the core's clauses, the background, and its pins as units.
pub fn core_as_dimacs(core: &Core, problem: &Problem) -> String {
    let cnf = core.cnf(problem);
    let mut names = Names::default();
    for var in cnf.vars() {
        problem.names.get(var).inspect(|&name| names.insert(var, name));
    }
    dimacs::print(&cnf, &names)
}
