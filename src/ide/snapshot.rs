//! One version of a document, and what is known about exactly that version.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Settings;
use crate::document::{State, Verdict};
use crate::syntax::{Document, Findings};

/// Cheap to clone.
#[derive(Clone)]
pub struct Snapshot {
    pub document: Document,
    pub verdict: Verdict,
    /// The whole-file hints; empty until they have been computed for this text.
    pub lints: Arc<Findings>,
    pub settings: Arc<Settings>,
    pub arrangements: Arc<Arrangements>,
    /// See [`Snapshot::hide_verdict`].
    pub hides_verdict: bool,
}

/// How the user has asked for the boards to be drawn.
#[derive(Clone, Default)]
pub struct Arrangements {
    /// The order of the axes of each family's board, by its pattern.
    pub(crate) orders: BTreeMap<String, Vec<usize>>,
    /// Whether boards of dots are wanted where a table of names would do.
    pub(crate) prefers_dots: bool,
    /// In a comparison, the side whose solution is wanted where each has one that the other lacks.
    pub(crate) witness: Option<usize>,
}

impl Snapshot {
    /// With no verdict, no lints and the default settings.
    pub fn new(document: Document) -> Snapshot {
        let (verdict, lints, settings, arrangements) = Default::default();
        Snapshot { document, verdict, lints, settings, arrangements, hides_verdict: false }
    }

    /// Forgets all that would tell a class how the run in the workbench is going to end.
    pub(crate) fn hide_verdict(&mut self) {
        let state = State::Absent("The verdict is hidden while the workbench is open.".to_owned());
        let held_pins = self.verdict.held_pins.clone();
        (self.verdict, self.hides_verdict) =
            (Verdict { state, held_pins, ..Verdict::default() }, true);
    }
}

/// A snapshot with the parse of its language.
pub(super) struct File<'a, P> {
    pub snapshot: &'a Snapshot,
    pub parse: &'a P,
}
