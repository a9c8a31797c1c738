//! A teaching trace as text, with each step tied to its source lines.

use unicode_width::UnicodeWidthStr;

use crate::ide::actions::Outcome;
use crate::logic::words::counted;
use crate::logic::{Event, EventSink};
use crate::syntax::{ClauseSet, Document};

/// The code action kind of every explanation.
pub(super) const KIND: &str = "refactor.explain";
/// The most steps written for one procedure.
const MAX_STEPS: usize = 5_000;
/// The most source lines named for one step.
const MAX_SOURCES: usize = 12;

#[derive(Default)]
pub(crate) struct Explanation {
    pub lines: Vec<String>,
}

impl Explanation {
    pub(super) fn heading(&mut self, title: &str) {
        if !self.lines.is_empty() {
            self.lines.push(String::new());
        }
        self.lines.extend([title.to_owned(), "=".repeat(title.width())]);
    }

    pub(crate) fn say(&mut self, sentence: &str) {
        self.lines.push(sentence.to_owned());
    }

    /// Writes down the events of `procedure`, which works on the clauses of `set`.
    pub(super) fn record<T>(
        &mut self,
        document: &Document,
        set: &ClauseSet,
        procedure: impl FnOnce(&mut EventSink<'_>) -> T,
    ) -> T {
        let (mut emitted, mut number) = (0, 0);
        let result = procedure(&mut EventSink::to(&mut |event: &Event<'_>| {
            emitted += 1;
            if emitted > MAX_STEPS {
                return;
            }
            number += usize::from(event.depth == 0);
            let margin = match event.depth {
                0 => format!("Step {number}: "),
                depth => "    ".repeat(depth) + "- ",
            };
            let sentence = event.sentence(&set.problem.names);
            self.lines.push(format!("{margin}{sentence}{}", sources(document, set, event)));
        }));
        if emitted > MAX_STEPS {
            self.lines.push(format!("… and {}.", counted(emitted - MAX_STEPS, "more step")));
        }
        result
    }

    /// The lines as comments, so that with a result after them they are still a file of `document`'s language.
    pub(crate) fn as_comments(&self, document: &Document) -> String {
        let (marker, ending) = (document.comment_marker(), document.text().line_ending());
        self.lines.iter().map(|line| format!("{marker} {line}{ending}")).collect()
    }

    /// Opens the lines as a read-only document whose name holds `tag`.
    pub(super) fn shown(self, tag: &str) -> Outcome {
        Outcome::text(tag, self.lines.join("\n") + "\n")
    }
}

/// `  [lines 3, 7]`.
fn sources(document: &Document, set: &ClauseSet, event: &Event<'_>) -> String {
    let line = |&clause| {
        (document.text().line_of(document.clause_span(set, clause).start) + 1).to_string()
    };
    let mut lines: Vec<String> = event.clauses.iter().take(MAX_SOURCES).map(line).collect();
    lines.dedup();
    let more = if event.clauses.len() > MAX_SOURCES { ", …" } else { "" };
    match lines.len() {
        0 => String::new(),
        1 => format!("  [line {}]", lines[0]),
        _ => format!("  [lines {}{more}]", lines.join(", ")),
    }
}
