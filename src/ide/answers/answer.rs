//! What the answer to any question can do.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::document::State;
use crate::ide::Snapshot;
use crate::ide::solution::{Section, Viewport};
use crate::syntax::Document;
use crate::syntax::formula::OtherReading;
use crate::view::text;

pub(crate) trait Answer {
    /// In the format that solvers use for this question, with all variables and by number.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()>;

    /// An object, to which the command line adds the file's name, its warnings and the pins.
    fn json(&self) -> Value;

    /// The answer itself, in a line or a few.
    fn summary(&self) -> String;

    /// The details for people: by name, and without helper variables.
    fn sections(&self, viewport: &Viewport) -> Vec<Section>;

    fn ending(&self) -> Ending;

    /// All that a panel would show, as text.
    fn table(&self) -> String {
        table(self.summary(), self.sections(&Viewport::whole()))
    }

    /// Whether the text is a file like the input, and so takes the input's encoding.
    fn is_file(&self) -> bool {
        false
    }

    /// Whether the answer would change if a sign were read the other way.
    fn depends_on(reading: &OtherReading) -> bool
    where
        Self: Sized,
    {
        reading.changes_models
    }

    /// The exit status and the text where the time runs out before the file has been read.
    fn without_time() -> (u8, &'static str)
    where
        Self: Sized,
    {
        (1, "")
    }
}

/// How a command ends that has given this answer.
#[derive(Default)]
pub(crate) struct Ending {
    pub status: u8,
    /// A limit has ended the work. If that was a signal, the status tells so instead.
    pub is_cut_short: bool,
    /// SIGTERM counts as any other limit, since that is how the MaxSAT Evaluation ends a run.
    pub expects_termination: bool,
    /// For standard error.
    pub remarks: Vec<String>,
}

impl Ending {
    pub(super) fn with(status: u8) -> Ending {
        Ending { status, ..Ending::default() }
    }

    pub(super) fn cut_short(status: u8) -> Ending {
        Ending { is_cut_short: true, ..Ending::with(status) }
    }

    pub(super) fn saying(mut self, remarks: impl IntoIterator<Item = String>) -> Ending {
        self.remarks.extend(remarks);
        self
    }
}

pub(super) fn table(summary: String, sections: Vec<Section>) -> String {
    let gap = if sections.is_empty() { "" } else { "\n" };
    format!("{summary}\n{gap}{}", text::sections(sections))
}

/// What a reader could take an answer about the document's clauses to include, though it does not.
pub(crate) fn scope(document: &Document) -> Option<String> {
    let has_weights = document.dimacs().is_some_and(|parse| parse.has_soft_clauses());
    let advice = ", and ignores the soft ones; `cnfls optimize` finds the best model";
    let subject = document.dialect().subject()?;
    Some(format!("the answer is about {subject}{}", if has_weights { advice } else { "" }))
}

/// The `verdict`, with its `reason` where it is unknown, and a `note` on what it is about.
pub(super) fn verdict_json(Snapshot { verdict, .. }: &Snapshot, note: Option<String>) -> Value {
    let mut json = json!({"verdict": verdict.name()});
    if let State::Unknown(reason) = &verdict.state {
        json["reason"] = reason.to_string().into();
    }
    note.into_iter().for_each(|note| json["note"] = note.into());
    json
}
