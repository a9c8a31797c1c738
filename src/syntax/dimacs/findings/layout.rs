//! Headers that are right, but that some solver refuses as they are written.

use super::Checker;
use super::portability::warning;
use crate::syntax::dimacs::{Header, Mark};
use crate::syntax::{Code, Dialect, Edit, Finding, Severity, Span};

const KISSAT_HIGHEST_VARIABLE: u32 = (1 << 30) - 1;

fn hint(span: Span, message: &str) -> Finding {
    Finding::new(Code::Portability, Severity::Hint, span, message)
}

impl Checker<'_> {
    /// The solvers named here read no other dialect, so only plain CNF is held to their rules.
    pub(super) fn header_layout(&mut self) {
        let parse = self.parse;
        let header = parse.header().filter(|header| header.fault.is_none());
        let Some(header) = header.filter(|_| parse.dialect() == Dialect::Cnf) else { return };
        self.indents(&header);
        self.highest_variable(&header);
        let written = parse.text.slice(header.span);
        let spaced = vec![Edit::replace(header.span, header.portable())];
        if written.contains('\t') {
            let finding = warning(header.span, "Kissat refuses a tab in the header.");
            self.findings.push(finding.fix("Use single spaces", spaced));
        } else if written[1..].starts_with("  ") {
            let finding = hint(header.span, "MiniSat refuses more than one blank after the `p`.");
            self.findings.push(finding.suggestion("Use single spaces", spaced));
        }
        if header.span.end == parse.text.len() {
            let finding =
                hint(header.span, "CaDiCaL and Kissat refuse a header without a line end.");
            let edits = vec![Edit::insert(header.span.end, parse.text.line_ending())];
            self.findings.push(finding.suggestion("End the line", edits));
        }
    }

    fn indents(&mut self, header: &Header) {
        let parse = self.parse;
        // A header below clauses has its own finding, whose fix moves it.
        if parse.items_before(header.span.start) > 0 {
            return;
        }
        let is_blank = |at: &usize| matches!(parse.text.byte(*at), Some(b' ' | b'\t'));
        let end = (parse.text.start()..).find(|at| !is_blank(at)).unwrap_or(0);
        let first = (end > parse.text.start()).then(|| Span::new(parse.text.start(), end));
        let later = parse.marked_before(Mark::Indent, header.span.start);
        let finding = |span| {
            warning(span, "Kissat refuses blanks at the start of the header or of a line above it.")
                .fix("Remove the blanks", vec![Edit::delete(span)])
        };
        let indents = first.into_iter().chain(parse.marked(Mark::Indent).take(later));
        self.findings.add_counted(later + usize::from(first.is_some()), indents.map(finding));
    }

    fn highest_variable(&mut self, header: &Header) {
        let parse = self.parse;
        if parse.variable_count() <= KISSAT_HIGHEST_VARIABLE {
            return;
        }
        let literal = parse.first_above(KISSAT_HIGHEST_VARIABLE as usize).map(|(span, _)| span);
        let message = format!(
            "Kissat refuses variables above {KISSAT_HIGHEST_VARIABLE}. Renumbering closes the gaps."
        );
        let span = literal.or(header.variables().map(|count| count.span));
        self.findings.extend(span.map(|span| warning(span, &message)));
    }
}
