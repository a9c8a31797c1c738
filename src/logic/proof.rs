//! The steps of a clausal proof, as a reader hands them to a checker.

use super::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProofSystem {
    Drat,
    Lrat,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StepKind {
    /// Only LRAT gives a lemma a number, and in DRAT it is 0.
    Lemma {
        id: u64,
    },
    Deletion,
}

#[derive(Clone, Copy)]
pub(crate) struct Step<'a> {
    pub kind: StepKind,
    /// The line on which it starts, or its number in a binary proof. Both count from 1.
    pub place: usize,
    pub lits: &'a [Lit],
    /// In LRAT, the hints of a lemma or the clauses to delete.
    pub ids: &'a [i64],
}

/// Consecutive steps in flat arrays, so that a step costs no allocation.
#[derive(Default)]
pub(crate) struct Batch {
    pub lits: Vec<Lit>,
    pub ids: Vec<i64>,
    /// Each step's kind and place, and where its literals and its ids end.
    steps: Vec<(StepKind, usize, usize, usize)>,
}

impl Batch {
    /// Makes a step of the literals and ids that were pushed since the last one.
    pub(crate) fn end_step(&mut self, kind: StepKind, place: usize) {
        self.steps.push((kind, place, self.lits.len(), self.ids.len()));
    }

    /// The number of steps, literals and ids together.
    pub(crate) fn size(&self) -> usize {
        self.steps.len() + self.lits.len() + self.ids.len()
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        self.steps.iter().scan((0, 0), |start, &(kind, place, lits_end, ids_end)| {
            let (lits, ids) = (&self.lits[start.0..lits_end], &self.ids[start.1..ids_end]);
            *start = (lits_end, ids_end);
            Some(Step { kind, place, lits, ids })
        })
    }
}

/// Why a proof could not be read to its end.
#[derive(Debug)]
pub(crate) enum ReadFault {
    /// `cause` is a predicate for the step at `place`, such as "has `x`, which is no number".
    Malformed { place: usize, cause: String },
    /// One step alone needs more memory than the reader may use.
    OversizedStep,
    /// The file or its archive has failed, for this reason.
    Unreadable(String),
}
