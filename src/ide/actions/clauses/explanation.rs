//! A teaching trace as text, with each step tied to its source lines.

use super::selection::clause_span;
use crate::ide::actions::{NewFile, Outcome};
use crate::logic::clauses::{Step, Voice};
use crate::logic::words::counted;
use crate::syntax::{ClauseSet, Document};

/// The most steps written for one procedure.
const MAX_STEPS: usize = 5_000;
/// The most source lines named for one step.
const MAX_SOURCES: usize = 12;

#[derive(Default)]
pub struct Explanation {
    pub lines: Vec<String>,
}

impl Explanation {
    pub fn heading(&mut self, title: &str) {
        if !self.lines.is_empty() {
            self.lines.push(String::new());
        }
        self.lines.extend([title.to_owned(), "=".repeat(title.chars().count())]);
    }

    pub fn say(&mut self, sentence: &str) {
        self.lines.push(sentence.to_owned());
    }

    /// Writes down what `procedure` tells about the clauses of `set`.
    pub fn listen<T>(
        &mut self,
        document: &Document,
        set: &ClauseSet,
        procedure: impl FnOnce(&mut Voice<'_>) -> T,
    ) -> T {
        let (mut told, mut number) = (0, 0);
        let result = procedure(&mut Voice::to(&mut |step: Step<'_>| {
            told += 1;
            if told > MAX_STEPS {
                return;
            }
            number += usize::from(step.depth == 0);
            let margin = match step.depth {
                0 => format!("Step {number}: "),
                depth => "    ".repeat(depth) + "- ",
            };
            let sentence = (step.words)(&set.problem.names);
            self.lines.push(format!("{margin}{sentence}{}", sources(document, set, step)));
        }));
        if told > MAX_STEPS {
            self.lines.push(format!("… and {}.", counted(told - MAX_STEPS, "more step")));
        }
        result
    }

    /// As a read-only document whose name holds `tag`.
    pub fn shown(self, tag: &str) -> Outcome {
        let text = self.lines.join("\n") + "\n";
        Outcome::Show(NewFile { tag: tag.to_owned(), extension: Some("txt"), text })
    }
}

/// `  [lines 3, 7]`.
fn sources(document: &Document, set: &ClauseSet, step: Step<'_>) -> String {
    let line = |&clause| {
        (document.text().line_of(clause_span(document, set, clause).start) + 1).to_string()
    };
    let mut lines: Vec<String> = step.clauses.iter().take(MAX_SOURCES).map(line).collect();
    lines.dedup();
    let more = if step.clauses.len() > MAX_SOURCES { ", …" } else { "" };
    match lines.len() {
        0 => String::new(),
        1 => format!("  [line {}]", lines[0]),
        _ => format!("  [lines {}{more}]", lines.join(", ")),
    }
}
