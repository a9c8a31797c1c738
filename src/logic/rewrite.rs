//! A transformation's result as a difference, so that its text edit follows the clauses changed.

use super::{Clause, ClauseId, Cnf};

/// Each clause of the input is named at most once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rewrite {
    pub removed: Vec<ClauseId>,
    /// Clauses that keep their place with other literals.
    pub replaced: Vec<(ClauseId, Clause)>,
    /// The new clauses take the place of the first removed one, or else follow the last clause.
    pub added: Vec<Clause>,
}

impl Rewrite {
    pub fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.replaced.is_empty() && self.added.is_empty()
    }

    pub fn apply(&self, cnf: &Cnf) -> Cnf {
        let mut slots: Vec<Vec<&[_]>> = cnf.clauses().map(|clause| vec![clause]).collect();
        slots.push(Vec::new());
        for id in &self.removed {
            slots[id.index()].clear();
        }
        for (id, clause) in &self.replaced {
            slots[id.index()] = vec![clause];
        }
        let place = self.removed.iter().min().map_or(cnf.len(), |id| id.index());
        slots[place].extend(self.added.iter().map(Vec::as_slice));
        slots.into_iter().flatten().collect()
    }
}
