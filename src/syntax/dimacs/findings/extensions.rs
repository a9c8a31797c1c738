//! Cardinality lines.

use super::Checker;
use super::tokens::{quoted, syntax_error};
use crate::syntax::dimacs::{Format, Header, Mark};
use crate::syntax::{Code, Edit, Finding, Severity};

impl Checker<'_> {
    pub(super) fn extensions(&mut self) {
        let parse = self.parse;
        self.each(Mark::CountedTwice, |span| {
            let message = "A variable stands twice in this line. Each of its literals counts here, \
                           but a solver may merge them or refuse the line.";
            Finding::new(Code::Portability, Severity::Hint, span, message)
        });
        self.each(Mark::MissingBound, |span| {
            syntax_error(
                span,
                format!("A whole number must follow {} on its line.", quoted(parse, span)),
            )
        });
        self.each(Mark::SoftCardinality, |span| {
            let message = "A cardinality line cannot be soft: PySAT reads it as hard whatever its \
                           weight. Start it with `h` or the top weight.";
            syntax_error(span, message)
        });
        self.each(Mark::ZeroAfterBound, |span| {
            let message =
                "A cardinality line ends with its bound; this `0` would be an empty clause.";
            Finding::new(Code::StrayTerminator, Severity::Error, span, message)
                .suggestion("Remove the stray `0`", vec![parse.text.deletion(span)])
        });
        self.each(Mark::AfterBound, |span| {
            let edits = vec![Edit::insert(span.start, parse.text.line_ending())];
            syntax_error(span, "A cardinality line ends with its bound, but more follows here.")
                .suggestion("Start a new line", edits)
        });
        if let Some(header) = parse.header().filter(|header| header.fault.is_none()) {
            self.missing_plus(&header);
        }
    }

    fn missing_plus(&mut self, header: &Header) {
        let parse = self.parse;
        let Some(relation) = parse.marked(Mark::Relation).next() else { return };
        if header.plus.is_some()
            || header.is_pcnf
            || !matches!(header.format, Format::Cnf | Format::Wcnf)
        {
            return;
        }
        let word = header.word();
        let plus = |other: Header| {
            let at = parse.text.slice(other.span).find(&word).filter(|_| other.plus.is_none())?;
            Some(Edit::insert(other.span.start + at + word.len(), "+"))
        };
        let message = format!("A file with cardinality lines has the header `p {word}+`.");
        self.findings.push(
            Finding::new(Code::HeaderMismatch, Severity::Warning, header.span, message)
                .related(relation, "The first cardinality line")
                .fix(format!("Write `p {word}+`"), parse.headers().filter_map(plus).collect()),
        );
    }
}
