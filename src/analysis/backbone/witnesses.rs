//! The models that showed variables not to be forced. After an edit or a pin they may no longer be
//! models, but they still point the way to ones that are. They only guide a search, so nothing
//! depends on their being right.

use serde::{Deserialize, Serialize};

use crate::logic::{Cnf, Lit};

/// A sequence of assignments, each given by how it differs from the one before.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Witnesses {
    /// For each assignment, the literals that become true.
    changes: Cnf,
    /// For each assignment, false literals that could each be made true without any other change.
    spare: Cnf,
}

impl Witnesses {
    /// The changes and the spare literals of each assignment.
    pub(super) fn steps(&self) -> impl Iterator<Item = (&[Lit], &[Lit])> {
        self.changes.clauses().zip(self.spare.clauses())
    }

    /// Literals that have no translation are left out.
    pub(crate) fn translated(&self, translate: impl Fn(Lit) -> Option<Lit>) -> Witnesses {
        let mut translated = Witnesses::default();
        for (changes, spare) in self.steps() {
            translated.changes.push(changes.iter().filter_map(|&lit| translate(lit)));
            translated.spare.push(spare.iter().filter_map(|&lit| translate(lit)));
        }
        translated
    }
}

/// Notes the models of one search, over dense variables.
pub(super) struct Recorder {
    pub witnesses: Witnesses,
    /// By literal: whether it holds in the last assignment.
    holds: Vec<bool>,
    /// In literals. Later models are not noted.
    capacity: usize,
}

impl Recorder {
    pub(super) fn new(var_count: usize, capacity: usize) -> Recorder {
        Recorder { witnesses: Witnesses::default(), holds: vec![false; 2 * var_count], capacity }
    }

    /// `lits` must include all that have become true since the last model.
    pub(super) fn note(
        &mut self,
        lits: impl Iterator<Item = Lit>,
        spare: impl Iterator<Item = Lit>,
    ) {
        let Recorder { witnesses, holds, capacity } = self;
        if witnesses.changes.literals().len() < *capacity {
            let is_new = |lit: &Lit| {
                holds[(!*lit).index()] = false;
                !std::mem::replace(&mut holds[lit.index()], true)
            };
            witnesses.changes.push(lits.filter(is_new));
            witnesses.spare.push(spare);
        }
    }
}
