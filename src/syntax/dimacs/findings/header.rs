//! The header against itself, against other headers, and against the clauses.

use super::Checker;
use super::terminators::Reading;
use super::tokens::{quoted, syntax_error};
use crate::logic::words::{counted, grouped};
use crate::logic::{ItemId, Var};
use crate::syntax::dimacs::header::{Count, Fault};
use crate::syntax::dimacs::{Format, Header, Item, Kind, Mark};
use crate::syntax::{Code, Edit, Extension, Finding, Severity, Span};

const REFUSED: &str = "CaDiCaL and Kissat refuse the file.";

impl Checker<'_> {
    pub(super) fn header(&mut self, reading: &Reading) {
        let mut headers = self.parse.headers();
        let Some(header) = headers.next() else { return self.missing_header() };
        for other in headers {
            self.findings.push(self.second_header(&header, &other));
        }
        if let Some((fault, span)) = header.fault {
            return self.findings.push(self.faulty_header(&header, fault, span));
        }
        self.late_header(&header);
        if let Some(declared) = header.variables() {
            self.variable_count(declared);
        }
        if let Some(declared) = header.clauses().filter(|_| !reading.explains_count) {
            self.clause_count(declared);
        }
        let highest = self.parse.totals().highest_group;
        if let Some(declared) = header.groups().filter(|count| count.value < highest.into()) {
            let message =
                format!("The header's last group is {}, but {highest} occurs.", declared.value);
            self.findings.push(self.mismatch(
                declared.span,
                message,
                Header::groups,
                highest as usize,
            ));
        }
    }

    fn missing_header(&mut self) {
        let parse = self.parse;
        let (Some(first), Some(header)) = (parse.item(ItemId(0)), parse.correct_header()) else {
            return;
        };
        let start =
            parse.text.line_start(parse.text.line_of(first.span.start)).max(parse.text.start());
        let adding = |header: &str| {
            let line = format!("{header}{}", parse.text.line_ending());
            (format!("Add `{header}`"), vec![Edit::insert(start, line)])
        };
        let warning = |remark: &str| {
            let message = format!("There is no `p cnf` header{remark}. {REFUSED}");
            Finding::new(Code::MissingHeader, Severity::Warning, first.span, message)
        };
        let (title, edits) = adding(&header);
        let is_empty =
            |last: Item<'_>| last.id != first.id && last.is_sound_clause() && last.lits.is_empty();
        self.findings.push(if parse.looks_weighted() {
            let message = "There is no header, and the first number of each line looks like a \
                           weight. Add a header, or give `--dialect cnf` or `--dialect wcnf`.";
            let finding = match parse.extension {
                Extension::Other => Finding::new(Code::Weights, Severity::Error, first.span, message),
                _ => warning(", and the first number of each line is read as a literal, though it looks like a weight"),
            };
            let (other_title, other_edits) = adding(&parse.weighted_header());
            finding.suggestion(title, edits).suggestion(other_title, other_edits)
        } else if parse.last_item().is_some_and(is_empty) {
            warning(", and the last clause is empty, as that of a DRAT proof is").fix(title, edits)
        } else {
            warning("").fix(title, edits)
        });
    }

    fn second_header(&self, first: &Header, other: &Header) -> Finding {
        let removal = vec![self.parse.text.deletion(other.span)];
        let finding = if other.fault.is_none() && other.portable() == first.portable() {
            let message = format!("The header is repeated. {REFUSED}");
            Finding::new(Code::Portability, Severity::Warning, other.span, message)
                .fix("Remove the repeated header", removal)
        } else {
            syntax_error(
                other.span,
                "A second header that differs from the first. Were two files joined?",
            )
            .suggestion("Remove this header", removal)
        };
        finding.related(first.span, "The first header")
    }

    fn faulty_header(&self, header: &Header, fault: Fault, span: Span) -> Finding {
        let (shown, shape) = (quoted(self.parse, span), header.format.shape());
        let finding = syntax_error(
            span,
            match fault {
                Fault::UpperCase => format!("The header is written in lower case: `{shape}`."),
                Fault::UnknownFormat => {
                    let known = Format::ALL.map(Format::word).join(", ");
                    format!("{shown} is not a format that cnfls knows: {known}.")
                }
                Fault::BadCount => format!("{shown} is not a count; the header reads `{shape}`."),
                Fault::MissingCount => format!("The header is incomplete; it reads `{shape}`."),
                Fault::ExtraWords => format!("{shown} does not belong in the header `{shape}`."),
            },
        );
        let Some(correct) = self.parse.correct_header() else { return finding };
        let rewritten = vec![Edit::replace(header.span, &correct)];
        match fault {
            Fault::UpperCase => {
                let lower = self.parse.text.slice(span).to_lowercase();
                finding.fix("Write it in lower case", vec![Edit::replace(span, lower)])
            }
            Fault::MissingCount
                if header.counts.is_empty()
                    && self.parse.unreadable() == 0
                    && !self.findings.has_errors() =>
            {
                finding.fix(format!("Write `{correct}`"), rewritten)
            }
            _ => finding.suggestion(format!("Write `{correct}`"), rewritten),
        }
    }

    fn late_header(&mut self, header: &Header) {
        let parse = self.parse;
        let Some(first) = parse.item(ItemId(0)).filter(|item| item.span < header.span) else {
            return;
        };
        let line = format!("{}{}", header.portable(), parse.text.line_ending());
        let edits = vec![Edit::insert(first.span.start, line), parse.text.deletion(header.span)];
        let (title, message) = ("Move the header up", "The header must come before the clauses.");
        self.findings.push(match header.format {
            Format::Cnf => Finding::new(
                Code::Portability,
                Severity::Warning,
                header.span,
                format!("{message} {REFUSED}"),
            )
            .fix(title, edits),
            // The lines above it were read as another dialect.
            _ => syntax_error(header.span, message).suggestion(title, edits),
        });
    }

    fn variable_count(&mut self, declared: Count) {
        let highest = self.parse.totals().highest_var as usize;
        let mismatch = |span, message| self.mismatch(span, message, Header::variables, highest);
        if declared.value > Var::MAX.into() {
            let message = format!("There can be at most {} variables. {REFUSED}", Var::MAX);
            return self.findings.push(mismatch(declared.span, message));
        }
        let Some((offender, lit)) = self.parse.first_above(declared.value as usize) else { return };
        let message = format!(
            "The header's first number is the highest variable index: it says {}, but {highest} \
             occurs. {REFUSED}",
            declared.value
        );
        let here =
            format!("Variable {} is above the header's {}. {REFUSED}", lit.var(), declared.value);
        self.findings.extend([
            mismatch(declared.span, message).related(offender, "The first variable above it"),
            mismatch(offender, here).related(declared.span, "The header's highest variable"),
        ]);
    }

    fn clause_count(&mut self, declared: Count) {
        let (parse, found) = (self.parse, self.parse.totals().counted());
        let expected = usize::try_from(declared.value).unwrap_or(usize::MAX);
        // Each bad token may have hidden a `0`, or be a word that was counted as a clause.
        if found.abs_diff(expected) <= parse.unreadable() + parse.totals().marked(Mark::BadAmount) {
            return;
        }
        // A `0` within a line may be a variable, and then the count is not what is wrong.
        // A lost line break hides a clause in the same way.
        let is_sure = match found < expected {
            true => parse.lost_line_breaks() == 0,
            false => parse.totals().marked(Mark::SharedLine) == 0,
        };
        let mismatch = |span, message| {
            let mut finding = self.mismatch(span, message, Header::clauses, found);
            finding.fixes.iter_mut().for_each(|fix| fix.automatic = is_sure);
            finding
        };
        let numbers = format!(
            "The header says {}, but the file has {}",
            counted(expected, "clause"),
            grouped(found)
        );
        if found < expected {
            let message = format!("{numbers}; it may have been cut off. {REFUSED}");
            return self.findings.push(mismatch(declared.span, message));
        }
        let mut finding = mismatch(declared.span, format!("{numbers}. {REFUSED}"));
        let mut offender = None;
        if let Some(extra) = parse.item(ItemId(expected + parse.totals().of(Kind::Quantifier))) {
            finding = finding.related(extra.span, "The first clause beyond the count");
            let message = format!("{numbers}; this is the first beyond that count.");
            offender =
                Some(mismatch(extra.span, message).related(declared.span, "The header's count"));
        }
        self.findings.extend([finding].into_iter().chain(offender));
    }

    /// The finding's fix sets one count to `right`, in repeated headers too.
    fn mismatch(
        &self,
        span: Span,
        message: String,
        count: fn(&Header) -> Option<Count>,
        right: usize,
    ) -> Finding {
        let counts = self.parse.headers().filter_map(|header| count(&header));
        let edits = counts.map(|count| Edit::replace(count.span, right.to_string())).collect();
        Finding::new(Code::HeaderMismatch, Severity::Warning, span, message)
            .fix(format!("Set the header's count to {right}"), edits)
    }
}
