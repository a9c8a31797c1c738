//! The clauses near some variables, which are often all that a proof about those needs.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Cnf, Lit};
use crate::sat::Instance;

/// The most literals in a neighbourhood.
pub const NEIGHBOURHOOD: usize = 8192;

pub struct Neighbours<'a> {
    instance: &'a Instance,
    occurrences: ByLiteral<ClauseId>,
}

impl Neighbours<'_> {
    pub fn new(instance: &Instance) -> Neighbours<'_> {
        let occurrences = ByLiteral::occurrences(&instance.cnf, 2 * instance.var_count());
        Neighbours { instance, occurrences }
    }

    /// The nearest clauses, in the problem's own numbers.
    pub fn of(&self, lits: impl Iterator<Item = Lit>) -> Cnf {
        let Instance { cnf, numbering, .. } = self.instance;
        let mut queue: VecDeque<Lit> = lits.filter_map(|lit| numbering.dense(lit)).collect();
        let (mut visited, mut taken) = (FxHashSet::default(), FxHashSet::default());
        let mut found = Cnf::new();
        while let Some(lit) = queue.pop_front() {
            if !visited.insert(lit.var()) {
                continue;
            }
            for &id in [lit, !lit].into_iter().flat_map(|lit| self.occurrences.get(lit)) {
                let clause = cnf.clause(id);
                if found.literals().len() >= NEIGHBOURHOOD {
                    return found;
                }
                if clause.len() <= NEIGHBOURHOOD && taken.insert(id) {
                    found.push(clause.iter().map(|&lit| numbering.original(lit)));
                    queue.extend(clause);
                }
            }
        }
        found
    }
}
