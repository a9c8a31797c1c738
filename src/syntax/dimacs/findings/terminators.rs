//! Missing and stray zeros, and SATLIB's trailer. The header's count is the only evidence of where
//! clauses were meant to end.

use super::Checker;
use super::tokens::syntax_error;
use crate::logic::words::{counted, grouped};
use crate::syntax::dimacs::{Kind, Mark};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// Which other findings are needless, because those about zeros explain them.
#[derive(Default)]
pub(super) struct Reading {
    /// An error already explains why the count differs from the header's.
    pub explains_count: bool,
    /// Clauses over several lines have had their finding.
    pub explains_wrapping: bool,
    /// The file seems to number its variables from 0, so no `0` is sure to end a clause.
    pub zero_is_variable: bool,
    pub stray: Option<Span>,
}

fn missing(span: Span, severity: Severity, message: &str) -> Finding {
    Finding::new(Code::MissingTerminator, severity, span, message)
}

fn closing(span: Span) -> Vec<Edit> {
    vec![Edit::insert(span.end, " 0")]
}

impl Checker<'_> {
    pub(super) fn terminators(&mut self) -> Reading {
        self.trailer();
        // Once a `0` may be a variable, nothing can be said about the zeros that are missing.
        if self.zero_as_variable() {
            return Reading { explains_count: true, zero_is_variable: true, ..Reading::default() };
        }
        let (parse, totals) = (self.parse, self.parse.totals());
        let declared = parse.header().and_then(|header| header.clauses()).map(|count| count.value);
        let (found, open_lines) = (totals.counted(), totals.marked(Mark::OpenLine));
        let mut reading =
            Reading { explains_count: self.joined_zeros(declared), ..Reading::default() };

        if self.zeros_without_blanks() {
            return Reading { explains_count: true, explains_wrapping: true, ..reading };
        }
        let closing_fits = open_lines > 0 && declared == Some((found + open_lines) as u128);
        let lines_lack_zero = closing_fits || (open_lines > 0 && totals.terminated == 0);
        if lines_lack_zero {
            let message = if closing_fits {
                format!(
                    "This line has no closing `0`. With {} closed, the file has the header's {}; as \
                     it is, MiniSat merges it with the next clause.",
                    if open_lines == 1 {
                        "it".into()
                    } else {
                        format!("all {}", grouped(open_lines))
                    },
                    counted(found + open_lines, "clause"),
                )
            } else {
                "This line has no closing `0`, and neither has any other.".to_owned()
            };
            let finding =
                |span| missing(span, Severity::Error, &message).fix("Add the `0`", closing(span));
            self.each(Mark::OpenLine, finding);
            reading.explains_count = true;
            reading.explains_wrapping = true;
        } else if open_lines > 0 && open_lines <= (found / 100).clamp(3, 20) && open_lines < found {
            let message = "This clause goes on in the next line, unlike most. Is a `0` missing?";
            // Only a header that counts no further clause speaks against a missing `0`.
            let is_confirmed = declared.is_some_and(|count| count <= found as u128);
            let severity = if is_confirmed { Severity::Hint } else { Severity::Error };
            self.each(Mark::OpenLine, |span| {
                let finding =
                    missing(span, severity, message).suggestion("Add a `0`", closing(span));
                let joining = parse.items_meeting(span).last().filter(|item| !item.entry.damaged);
                joining.into_iter().fold(finding, |finding, item| {
                    let edits = parse.replace_item(&item, Some(&item.portable()));
                    finding.suggestion("Write the clause on one line", edits)
                })
            });
            reading.explains_count |= !is_confirmed;
            reading.explains_wrapping = true;
        }
        self.unterminated(lines_lack_zero);

        let stray = parse.last_item().filter(|last| {
            let is_lone_zero =
                last.kind() == Kind::Clause && last.lits.is_empty() && last.span.len() <= 2;
            is_lone_zero
                && last.is_sound_clause()
                && declared.is_some_and(|count| count < found as u128)
        });
        if let Some(stray) = stray {
            let message = "This `0` is an empty clause that the header does not count, perhaps left \
                           from a SATLIB trailer. CaDiCaL and Kissat refuse the file; MiniSat and \
                           CryptoMiniSat call it unsatisfiable.";
            let finding = Finding::new(Code::StrayTerminator, Severity::Error, stray.span, message);
            self.findings
                .push(finding.fix("Remove the stray `0`", parse.replace_item(&stray, None)));
            reading.stray = Some(stray.span);
            reading.explains_count = true;
        }
        reading
    }

    /// Reports lines such as `1 20`, where a script may have left out the blank before the `0`.
    fn zeros_without_blanks(&mut self) -> bool {
        let parse = self.parse;
        let marks = [Mark::OpenLine, Mark::Unterminated];
        let last_number = |span: Span| -> Option<u128> {
            let line = parse.text.slice(span);
            line.rsplit([' ', '\t', '-']).next()?.parse().ok()
        };
        // The first line that ends otherwise ends the search, so other files pay nothing for it.
        let lines = marks.into_iter().flat_map(|mark| parse.marked(mark));
        let ends = lines.map(|span| last_number(span).filter(|number| number % 10 == 0));
        let ends: Vec<u128> = ends.collect::<Option<_>>().unwrap_or_default();
        let declared = parse.header().and_then(|header| header.variables());
        let fits_header =
            |end: &u128| declared.is_some_and(|it| (end / 10..*end).contains(&it.value));
        let are_many = ends.len() > 3 && parse.totals().terminated == 0;
        let is_confirmed = ends.iter().any(fits_header);
        if !are_many && !is_confirmed {
            return false;
        }
        let message = "This line has no closing `0`, unless the blank before it is missing.";
        for mark in marks {
            self.each(mark, |span| {
                let mut finding = missing(span, Severity::Error, message)
                    .suggestion("Put a blank before the `0`", vec![Edit::insert(span.end - 1, " ")])
                    .suggestion("Add a `0`", closing(span));
                finding.fixes[0].automatic = are_many && is_confirmed;
                finding
            });
        }
        true
    }

    fn unterminated(&mut self, lines_lack_zero: bool) {
        let parse = self.parse;
        let last = parse.last_item().filter(|last| !last.is_terminated()).map(|last| last.span.end);
        let (mut before_last, mut at_end) = (parse.totals().marked(Mark::Unterminated), None);
        if let Some(end) = last {
            at_end = parse.last_marked(Mark::Unterminated).filter(|span| span.end == end);
            before_last -= usize::from(at_end.is_some());
        }
        let error = |span| {
            missing(span, Severity::Error, "This line has no closing `0`.")
                .fix("Add the `0`", closing(span))
        };
        let earlier = parse.marked(Mark::Unterminated).take(before_last);
        self.findings.add_counted(before_last, earlier.map(error));
        self.findings.extend(at_end.map(|span| match lines_lack_zero {
            true => error(span),
            false => {
                let message = "The last clause has no closing `0`. It is read as closed, but \
                               CaDiCaL, Kissat, MiniSat and CryptoMiniSat all refuse the file; it \
                               may have been cut off.";
                missing(span, Severity::Warning, message).fix("Add the `0`", closing(span))
            }
        }));
    }

    fn trailer(&mut self) {
        let parse = self.parse;
        let Some(percent) = parse.marked(Mark::Percent).next() else { return };
        let last_item = parse.last_item().map(|item| item.span);
        let content = last_item.max(parse.last_marked(Mark::Header));
        self.findings.push(if content.is_some_and(|span| span.start > percent.start) {
            let message =
                "`%` ends a SATLIB file, but more follows: some readers would drop the rest.";
            syntax_error(percent, message)
                .suggestion("Remove the `%` and its `0`", parse.remove_trailer())
        } else {
            let message = "SATLIB's trailer: the file ends at `%`. CaDiCaL, Kissat, MiniSat and \
                           CryptoMiniSat all refuse it.";
            Finding::new(Code::SatlibTrailer, Severity::Warning, percent, message)
                .fix("Remove the trailer", parse.remove_trailer())
        });
    }
}
