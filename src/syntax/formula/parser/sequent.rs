//! Sequents: in `p -> q, p |- q` each premise and the goal is a statement of its own. So
//! are the premises above an inference bar, and the bar with the conclusion below it.

use super::{Kind, Parser, Token};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// Whether each character of `bar` would be a negation sign where an operand is due.
pub(crate) fn is_negations(bar: &str) -> bool {
    bar.starts_with(['-', '~'])
}

impl Parser<'_> {
    /// Whether a premise ends here, and more of its sequent follows on the same line.
    pub(super) fn at_sequent_separator(&mut self) -> bool {
        let next = self.cursor.next;
        self.current.is_continued = self.current.kind == Some(Kind::Premise)
            && next.line_start.is_none()
            && match next.token {
                Token::Turnstile => true,
                Token::Comma => {
                    self.cursor.after.starts_operand() && self.cursor.turnstile_follows()
                }
                _ => false,
            };
        self.current.is_continued
    }

    pub(super) fn missing_conclusion(&mut self, bar: Span) {
        let (written, message) =
            (self.slice(bar), "An inference bar needs its conclusion below it.");
        let mut error = Finding::new(Code::InferenceBar, Severity::Error, bar, message)
            .suggestion("Make the line a comment", vec![Edit::insert(bar.start, "% ")]);
        if written.starts_with('_') {
            error = error
                .suggestion("Make it a variable", vec![Edit::replace(bar, format!("({written})"))]);
        }
        self.findings.push(error);
    }

    /// Reads the line of an inference bar, and says whether the bar stands alone on it.
    pub(super) fn inference_bar(&mut self) -> (Span, bool) {
        let bar = self.cursor.bump().span;
        while self.cursor.next.line_start.is_none() && self.cursor.next.token != Token::End {
            self.cursor.bump();
        }
        if self.cursor.last.span == bar {
            if matches!(self.cursor.next.token, Token::Bar | Token::End) {
                self.missing_conclusion(bar);
            }
            return (bar, true);
        }
        let gap = Span::new(bar.end, self.text.len() - self.text[bar.end..].trim_start().len());
        let message =
            "An inference bar stands alone on its line, and negation signs touch their operand.";
        let mut error = Finding::new(Code::InferenceBar, Severity::Error, bar, message);
        if self.cursor.next.token != Token::End {
            let edits = vec![Edit::insert(gap.end, "% ")];
            error = error.suggestion("Make the text after the bar a comment", edits);
        }
        let edits = vec![Edit::replace(bar, "∴")];
        error = error.suggestion("Make the text after the bar the conclusion", edits);
        if is_negations(self.slice(bar)) {
            error = error.suggestion("Read each `-` as a negation", vec![Edit::delete(gap)]);
        }
        self.findings.push(error);
        (bar, false)
    }
}
