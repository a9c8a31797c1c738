//! Every clause of a formula and its proof, with the time for which it is live.
//!
//! Time is counted in clauses. At time `t`, the clauses below `t` have been added, the deletions
//! before clause `t` have been made, and unit propagation is complete. So lemma `t` has to follow from
//! what holds at time `t`.

use std::ops::Range;
use std::sync::OnceLock;

use crate::analysis::proof_check::codes::Code;

/// A clause's number, which is also the time just before it is added.
pub(super) type Id = u32;
/// No clause, or a time that never comes.
pub(super) const NONE: Id = Id::MAX;

/// A literal that unit propagation has fixed without any assumption.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub code: Code,
    pub reason: Id,
    pub since: Id,
}

/// Clauses have no repeated literals, and tautologies are left out.
#[derive(Default)]
pub(super) struct History {
    lits: Vec<Code>,
    ends: Vec<usize>,
    /// For each clause, the first time at which it is no longer live.
    deleted_at: Vec<Id>,
    /// The deleted clauses, in the order of their deletion.
    deletions: Vec<Id>,
    /// For each lemma.
    places: Vec<usize>,
    /// In the order of propagation.
    pub fixed: Vec<Fixed>,
    /// For each variable, its index in `fixed`, or [`NONE`].
    pub fixed_index: Vec<u32>,
    /// For each literal, the clauses that have it. Only the check of a RAT needs them.
    occurrences: OnceLock<Vec<Vec<Id>>>,
}

impl History {
    /// The clauses of the formula come first, and have no place.
    pub(super) fn add(&mut self, clause: &[Code], place: Option<usize>) -> Id {
        self.lits.extend_from_slice(clause);
        self.ends.push(self.lits.len());
        self.deleted_at.push(NONE);
        self.places.extend(place);
        self.now() - 1
    }

    pub(super) fn delete(&mut self, id: Id) {
        self.deleted_at[id as usize] = self.now();
        self.deletions.push(id);
    }

    pub(super) fn now(&self) -> Id {
        self.ends.len() as Id
    }

    pub(super) fn lemmas(&self) -> Range<Id> {
        self.now() - self.places.len() as Id..self.now()
    }

    pub(super) fn code_count(&self) -> usize {
        2 * self.fixed_index.len()
    }

    pub(super) fn clause(&self, id: Id) -> &[Code] {
        let start = (id as usize).checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.lits[start..self.ends[id as usize]]
    }

    pub(super) fn place(&self, lemma: Id) -> usize {
        self.places[(lemma - self.lemmas().start) as usize]
    }

    pub(super) fn is_live(&self, id: Id, time: Id) -> bool {
        id < time && time < self.deleted_at[id as usize]
    }

    /// The clauses that have been deleted by this time.
    pub(super) fn deletions_until(&self, time: Id) -> &[Id] {
        let count = self.deletions.partition_point(|&id| self.deleted_at[id as usize] <= time);
        &self.deletions[..count]
    }

    /// Splits the last of `deletions` off, if it is made after this time.
    pub(super) fn undo_deletion(&self, deletions: &mut &[Id], time: Id) -> Option<Id> {
        deletions.last().filter(|&&id| self.deleted_at[id as usize] > time)?;
        deletions.split_off_last().copied()
    }

    /// The clauses that have this literal and are live at this time.
    pub(super) fn clauses_with(&self, code: Code, time: Id) -> impl Iterator<Item = Id> {
        let lists = self.occurrences.get_or_init(|| {
            let mut counts = vec![0; self.code_count()];
            self.lits.iter().for_each(|&code| counts[code as usize] += 1);
            let mut lists = Vec::from_iter(counts.into_iter().map(Vec::with_capacity));
            for id in 0..self.now() {
                self.clause(id).iter().for_each(|&code| lists[code as usize].push(id));
            }
            lists
        });
        let earlier = lists[code as usize].iter().copied().take_while(move |&id| id < time);
        earlier.filter(move |&id| self.is_live(id, time))
    }

    /// In bytes.
    pub(super) fn memory(&self) -> usize {
        let for_occurrences = 4 * self.lits.len() + 24 * self.code_count();
        size_of_val(&self.lits[..])
            + size_of_val(&self.ends[..])
            + size_of_val(&self.deleted_at[..])
            + size_of_val(&self.deletions[..])
            + size_of_val(&self.places[..])
            + size_of_val(&self.fixed[..])
            + size_of_val(&self.fixed_index[..])
            + self.occurrences.get().map_or(0, |_| for_occurrences)
    }
}
