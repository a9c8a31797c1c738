//! What a document asks of a solver, whatever its language.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{ClauseId, Cnf, Lit, Model, Names, Var};

/// A top-level item of a document, counted from 0: a DIMACS constraint or a formula statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub usize);

/// A set of clauses that enters or leaves a core as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct GroupId(pub usize);

/// Clauses in the document's own variable numbers, and the way back to its text.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub cnf: Cnf,
    pub names: Names,
    /// The item behind each clause; `None` where clause *i* is item *i*.
    pub origins: Option<Vec<ItemId>>,
    /// Each clause's declared group (gcnf); `None` where every item is a group of its own.
    /// Group 0 of a gcnf file is always present and so is in no core.
    pub declared_groups: Option<Vec<u32>>,
    /// The item of each declared group that has no clauses, such as an instance that always holds.
    pub empty_groups: Vec<ItemId>,
    /// Variables that an encoding introduced, which users never wrote.
    pub helpers: FxHashSet<Var>,
    /// The document's atom ordering, largest first; it may be partial.
    pub order: Vec<Var>,
}

impl Problem {
    pub fn origin(&self, clause: ClauseId) -> ItemId {
        self.origins.as_ref().map_or(ItemId(clause.index()), |origins| origins[clause.index()])
    }

    /// The model's literals without those of helper variables.
    pub fn visible<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = Lit> + 'a {
        model.literals().iter().copied().filter(|lit| !self.helpers.contains(&lit.var()))
    }

    /// `None` for background clauses, which every core takes for granted.
    pub fn group(&self, clause: ClauseId) -> Option<GroupId> {
        match &self.declared_groups {
            Some(groups) => Some(GroupId(groups[clause.index()] as usize)).filter(|g| g.0 != 0),
            None => Some(GroupId(self.origin(clause).0)),
        }
    }
}

impl From<Cnf> for Problem {
    fn from(cnf: Cnf) -> Problem {
        Problem { cnf, ..Problem::default() }
    }
}
