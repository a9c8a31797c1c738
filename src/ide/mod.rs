//! What an editor shows, as plain data in byte spans. A feature reads one [`Snapshot`] and does no
//! I/O, so the server and the command line can both render it.

pub mod actions;
pub mod diagnostics;
mod dimacs;
mod features;
pub mod fixes;
mod formula;
mod lenses;
pub mod lints;
mod markup;
pub mod settings;
pub mod statistics;
pub mod trace;
pub mod verdict;

use std::sync::Arc;

pub use features::*;
pub use lenses::{Lens, LensTarget, lenses};
pub use markup::Markup;
pub use settings::Settings;

use crate::logic::Lit;
use crate::syntax::{Document, Findings, Parse};

/// One version of a document, and what is known about exactly that version. Cheap to clone.
#[derive(Clone)]
pub struct Snapshot {
    pub document: Document,
    pub verdict: verdict::Verdict,
    /// The whole-file hints; empty until they have been computed for this text.
    pub lints: Arc<Findings>,
    pub settings: Arc<Settings>,
}

impl Snapshot {
    /// With no verdict, no lints and the default settings.
    pub fn new(document: Document) -> Snapshot {
        Snapshot {
            document,
            verdict: verdict::Verdict::default(),
            lints: Arc::default(),
            settings: Arc::default(),
        }
    }

    /// For an inlay hint. It is about the literal as written, so that every satisfied clause shows
    /// a `✓`.
    fn truth_mark(&self, lit: Lit) -> Option<String> {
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

    /// The features of this document's language.
    pub fn features(&self) -> Box<dyn Features + '_> {
        match self.document.parse() {
            Parse::Dimacs(parse) => Box::new(dimacs::File { snapshot: self, parse }),
            Parse::Formula(parse) => Box::new(formula::File { snapshot: self, parse }),
        }
    }
}
