//! A core in terms of the document.

use rustc_hash::FxHashSet;

use super::members::{Member, items, members_of};
use crate::logic::words::{counted, grouped};
use crate::logic::{Argument, Core, ItemId, Part, Problem};
use crate::syntax::{Dialect, Document, Language};

/// Up to this many items are marked even when they are the whole file.
const ALWAYS_MARKED: usize = 20;

#[derive(Debug)]
pub struct LocatedCore {
    pub core: Core,
    /// Ascending.
    pub items: Vec<ItemId>,
    /// The core's items again, with each instance of a template by itself.
    pub members: Vec<Member>,
    /// The members that the core's argument speaks of.
    pub subjects: Vec<Member>,
    /// How many clauses, groups or premises the document has.
    total: usize,
    /// Such a core is not marked, since underlining the whole file would tell the user nothing.
    pub is_nearly_everything: bool,
}

impl LocatedCore {
    pub(crate) fn new(core: Core, problem: &Problem, document: &Document) -> LocatedCore {
        let members = members_of(problem, |group| core.contains(Part::Group(group)));
        let items = items(&members);
        let total = match (&problem.declared_groups, &problem.origins) {
            (Some(groups), _) => {
                let with_clauses: FxHashSet<_> = groups.iter().filter(|&&g| g != 0).collect();
                with_clauses.len() + problem.empty_groups.len()
            }
            _ if document.language() != Language::Dimacs => document.size().1,
            (None, Some(origins)) => origins.chunk_by(|a, b| a == b).count(),
            (None, None) => problem.cnf.len(),
        };
        // A limboole file is one formula, however long.
        let is_long = items.len() > ALWAYS_MARKED || document.language() == Language::Limboole;
        let is_nearly_everything = is_long && core.group_count() * 10 >= total * 9;
        let subjects =
            core.argument.as_ref().map_or(Vec::new(), |it| argument_members(it, problem));
        LocatedCore { core, items, members, subjects, total, is_nearly_everything }
    }

    pub(crate) fn is_everything(&self) -> bool {
        self.core.group_count() == self.total
    }

    /// `3 of 10 clauses`.
    pub fn share(&self, document: &Document) -> String {
        let total = counted(self.total, unit_name(document));
        format!("{} of {total}", grouped(self.core.group_count()))
    }

    /// Why it is unsatisfiable, where an argument says so.
    pub(crate) fn sentence(&self, document: &Document) -> Option<String> {
        Some(self.core.argument.as_ref()?.sentence(unit_name(document)))
    }

    pub(crate) fn kind(&self) -> &'static str {
        if self.core.minimal { "minimal core" } else { "proof's core" }
    }
}

/// What an argument speaks of.
pub(crate) fn argument_members(argument: &Argument, problem: &Problem) -> Vec<Member> {
    members_of(problem, |group| argument.subjects.binary_search(&group).is_ok())
}

/// What this document's cores are made of.
pub(crate) fn unit_name(document: &Document) -> &'static str {
    match document.dialect() {
        Dialect::Gcnf => "group",
        Dialect::Xcnf | Dialect::Knf | Dialect::CnfPlus => "constraint",
        Dialect::Wcnf => "hard clause",
        _ if document.language() == Language::Dimacs => "clause",
        _ => "premise",
    }
}

/// What one of this document's items is called, even where cores are made of groups of them.
pub(crate) fn item_name(document: &Document) -> &'static str {
    if document.dialect() == Dialect::Gcnf { "clause" } else { unit_name(document) }
}

/// Refuses a document whose clauses, as a proof checker reads them, are not the solver's.
pub(crate) fn allows_proof(document: &Document) -> Result<(), String> {
    document.check()?;
    match document.dialect() {
        Dialect::Cnf => Ok(()),
        other => Err(format!("A DRAT proof is about a plain CNF file, and this is {other}.")),
    }
}
