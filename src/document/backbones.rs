//! The last forced values, with and without pins. They stay forced while clauses and pins are only
//! added, and their witnesses shorten the next search whatever has changed.

use std::sync::Arc;

use crate::analysis::backbone::{Known, Witnesses};
use crate::document::reuse::{self, Translation};
use crate::logic::{Lit, Model, Problem};

#[derive(Default)]
pub(super) struct BackboneCache {
    with_pins: Option<Found>,
    without_pins: Option<Found>,
}

/// A backbone together with all that it follows from.
pub(super) struct Found {
    pub problem: Arc<Problem>,
    pub pins: Vec<Lit>,
    pub forced: Arc<Model>,
    pub witnesses: Witnesses,
}

impl BackboneCache {
    pub(super) fn store(&mut self, found: Found) {
        let place =
            if found.pins.is_empty() { &mut self.without_pins } else { &mut self.with_pins };
        *place = Some(found);
    }

    /// Literals that hold in every model of `problem` and `pins`; there may be more.
    pub(super) fn forced(&self, problem: &Problem, pins: &[Lit]) -> Model {
        still_forced(&self.translated(problem), problem, pins)
    }

    pub(super) fn known(&self, problem: &Problem, pins: &[Lit]) -> Known {
        let earlier = self.translated(problem);
        let witnesses = (earlier.iter())
            .map(|(old, translation)| old.witnesses.translated(|lit| translation.lit(lit)));
        Known { forced: still_forced(&earlier, problem, pins), witnesses: witnesses.collect() }
    }

    fn translated(&self, problem: &Problem) -> Vec<(&Found, Translation)> {
        let all = self.with_pins.iter().chain(&self.without_pins);
        all.map(|old| (old, Translation::between(&old.problem, problem))).collect()
    }
}

fn still_forced(earlier: &[(&Found, Translation)], problem: &Problem, pins: &[Lit]) -> Model {
    let mut forced = Vec::new();
    for (old, translation) in earlier {
        if reuse::only_adds((&old.problem, &old.pins), (problem, pins), translation) {
            forced.extend(translation.model(&old.forced).literals());
        }
    }
    forced.into_iter().collect()
}
