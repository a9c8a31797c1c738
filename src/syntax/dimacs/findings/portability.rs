//! Forms with a clear meaning that some solvers refuse.

use super::Checker;
use super::terminators::Reading;
use crate::syntax::dimacs::Mark;
use crate::syntax::{Code, Edit, Finding, Severity, Span};

const LAYOUTS: [(Mark, &str); 5] = [
    (Mark::Tab, "CryptoMiniSat refuses a tab after a literal."),
    (Mark::Wrapped, "CryptoMiniSat refuses a clause over several lines."),
    (Mark::SharedLine, "CryptoMiniSat refuses several clauses on one line."),
    (Mark::CommentAfterClause, "CryptoMiniSat refuses a comment after the `0`."),
    (Mark::CommentInClause, "MiniSat and CryptoMiniSat refuse a comment inside a clause."),
];

pub(super) fn warning(span: Span, message: &str) -> Finding {
    Finding::new(Code::Portability, Severity::Warning, span, message)
}

impl Checker<'_> {
    pub(super) fn portability(&mut self, reading: &Reading) {
        let parse = self.parse;
        let without_sign = |span: Span| vec![Edit::delete(Span::new(span.start, span.start + 1))];
        self.each(Mark::Plus, |span| {
            warning(span, "CaDiCaL and Kissat refuse a `+` sign.")
                .fix("Remove the `+`", without_sign(span))
        });
        if !reading.zero_is_variable {
            self.each(Mark::NegativeZero, |span| {
                warning(span, "`-0` ends the clause as `0` does, but Kissat refuses it.")
                    .fix("Write `0`", without_sign(span))
            });
        }
        self.each(Mark::Bom, |span| {
            warning(
                span,
                "CaDiCaL, Kissat, MiniSat and CryptoMiniSat all refuse a byte-order mark.",
            )
            .fix("Remove the byte-order mark", vec![Edit::delete(span)])
        });
        self.each(Mark::BareReturn, |span| {
            let message = "This line ends in a carriage return alone, which CaDiCaL and Kissat do not \
                           take for the end of a line.";
            warning(Span::empty(span.start), message).fix("End it with a line feed", vec![Edit::replace(span, "\n")])
        });
        self.each(Mark::AfterHeader, |span| {
            warning(span, "CaDiCaL refuses anything else on the header's line.")
                .fix("Start a new line", vec![Edit::insert(span.start, parse.text.line_ending())])
        });

        let hint = |span, message: &str| {
            let message = format!("{message} Formatting fixes this throughout the file.");
            Finding::new(Code::Portability, Severity::Hint, span, message)
        };
        for (mark, message) in LAYOUTS {
            let is_explained = (mark == Mark::Wrapped && reading.explains_wrapping)
                || (mark == Mark::SharedLine && reading.zero_is_variable);
            if !is_explained {
                self.findings.extend(parse.marked(mark).next().map(|span| hint(span, message)));
            }
        }
    }
}
