//! One version of a document, and what is known about exactly that version.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Settings;
use crate::document::Verdict;
use crate::logic::Lit;
use crate::syntax::{Document, Findings};

/// Cheap to clone.
#[derive(Clone)]
pub struct Snapshot {
    pub document: Document,
    pub verdict: Verdict,
    /// The whole-file hints; empty until they have been computed for this text.
    pub lints: Arc<Findings>,
    pub settings: Arc<Settings>,
    /// The order in which the user has put the axes of each family's board, by its pattern.
    pub arrangements: Arc<BTreeMap<String, Vec<usize>>>,
}

impl Snapshot {
    /// With no verdict, no lints and the default settings.
    pub fn new(document: Document) -> Snapshot {
        let (verdict, lints, settings, arrangements) = Default::default();
        Snapshot { document, verdict, lints, settings, arrangements }
    }

    /// For an inlay hint. It is about the literal as written, so that every satisfied clause shows
    /// a `✓`.
    pub(super) fn truth_mark(&self, lit: Lit) -> Option<String> {
        let (settings, verdict) = (&self.settings, &self.verdict);
        verdict.value(lit.var()).filter(|_| settings.model_hints).map(|value| {
            let mark = if value == lit.is_positive() { "✓" } else { "✗" };
            match verdict.pin(lit.var()) {
                Some(_) => format!("{mark} pinned"),
                None if verdict.is_forced(lit.var()) => mark.repeat(2),
                None => mark.to_owned(),
            }
        })
    }
}

/// A snapshot with the parse of its language.
pub(super) struct File<'a, P> {
    pub snapshot: &'a Snapshot,
    pub parse: &'a P,
}
