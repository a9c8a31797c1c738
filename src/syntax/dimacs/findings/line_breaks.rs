//! Line breaks that were lost after a `0`, which joins it to the first token of the next line.

use super::Checker;
use crate::syntax::dimacs::lexer::is_number;
use crate::syntax::dimacs::{Mark, Parse};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

const TITLE: &str = "Start a new line after the `0`";

impl Checker<'_> {
    /// Reports literals such as `03`, and returns whether they explain the header's count.
    pub(super) fn joined_zeros(&mut self, declared: Option<u128>) -> bool {
        let parse = self.parse;
        let lost = parse.lost_line_breaks();
        if lost == 0 {
            return false;
        }
        let breaking_fits = declared == Some((parse.totals().counted() + lost) as u128);
        self.each(Mark::JoinedZero, |span| {
            let doubt = "A line break may have been lost after this `0`";
            let (zero, edits) = (Span::new(span.start, span.start + 1), parse.line_break(span));
            let finding = if breaking_fits {
                let message =
                    format!("{doubt}: with it, the file has the header's count of clauses.");
                Finding::new(Code::MissingTerminator, Severity::Error, span, message)
                    .fix(TITLE, edits)
            } else {
                let message =
                    format!("{doubt}. It is read as part of the literal, and ends no clause.");
                Finding::new(Code::MissingTerminator, Severity::Warning, span, message)
                    .suggestion(TITLE, edits)
            };
            finding.suggestion("Remove the leading zero", vec![Edit::delete(zero)])
        });
        breaking_fits
    }
}

impl Parse {
    /// How many literals may be two tokens. In a file that pads its numbers with zeros, none is.
    pub(super) fn lost_line_breaks(&self) -> usize {
        let marked = |mark| self.totals().marked(mark);
        if marked(Mark::Padded) > 0 { 0 } else { marked(Mark::JoinedZero) }
    }

    /// The finding for a bad token such as `0-1` or `0h`, where what follows the `0` starts a line.
    pub(super) fn joined_token(&self, span: Span) -> Option<Finding> {
        let word = self.text.slice(span);
        let rest = word.strip_prefix('0')?;
        let starts_line = is_number(rest.strip_prefix('x').unwrap_or(rest))
            || matches!(rest, "h" | "k" | "x" | "a" | "e" | "d" | "w" | "vp" | "p")
            || (rest.starts_with('{') && rest.ends_with('}'));
        let message = "A line break may have been lost after this `0`.";
        let finding = Finding::new(Code::Syntax, Severity::Error, span, message);
        // At the start of a clause, `0x1` is more likely a number in another base.
        let ends_clause = self.items_meeting(span).any(|item| item.span.start < span.start);
        (starts_line && ends_clause).then(|| finding.fix(TITLE, self.line_break(span)))
    }

    fn line_break(&self, token: Span) -> Vec<Edit> {
        vec![Edit::insert(token.start + 1, self.text.line_ending())]
    }
}
