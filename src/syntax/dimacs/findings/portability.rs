//! Forms with a clear meaning that some solvers refuse.

use super::Checker;
use super::terminators::Reading;
use crate::syntax::dimacs::Mark;
use crate::syntax::{Code, Edit, Finding, Severity, Span};

const LAYOUTS: [(Mark, &str); 5] = [
    (Mark::Tab, "CryptoMiniSat refuses tabs."),
    (Mark::Wrapped, "CryptoMiniSat refuses a clause over several lines."),
    (Mark::SharedLine, "CryptoMiniSat refuses several clauses on one line."),
    (Mark::CommentAfterClause, "CryptoMiniSat refuses a comment after the `0`."),
    (Mark::CommentInClause, "MiniSat and CryptoMiniSat refuse a comment inside a clause."),
];

fn warning(span: Span, message: &str) -> Finding {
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
        self.each(Mark::NegativeZero, |span| {
            warning(span, "`-0` ends the clause as `0` does, but Kissat refuses it.")
                .fix("Write `0`", without_sign(span))
        });
        self.each(Mark::Bom, |span| {
            warning(
                span,
                "CaDiCaL, Kissat, MiniSat and CryptoMiniSat all refuse a byte-order mark.",
            )
            .fix("Remove the byte-order mark", vec![Edit::delete(span)])
        });
        self.each(Mark::BareReturn, |span| {
            let message = "This line ends in a carriage return alone, which solvers do not take for \
                           the end of a header or comment.";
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
            if !(mark == Mark::Wrapped && reading.explains_wrapping) {
                self.findings.extend(parse.marked(mark).next().map(|span| hint(span, message)));
            }
        }
        if let Some(header) = parse.header().filter(|header| header.fault.is_none()) {
            let written = parse.text.slice(header.span);
            if written.contains("  ") || written.contains('\t') {
                let finding = hint(header.span, "MiniSat refuses extra blanks in the header.");
                let edits = vec![Edit::replace(header.span, header.portable())];
                self.findings.push(finding.suggestion("Use single spaces", edits));
            }
        }
    }
}
