//! What is wrong in the lines that model counters read.

use super::Checker;
use super::tokens::{quoted, syntax_error};
use crate::logic::words::{counted, grouped};
use crate::syntax::dimacs::comments::{Flaw, MOST_IN_BLOCKS};
use crate::syntax::dimacs::parser::Weights;
use crate::syntax::dimacs::{Header, Mark, Parse};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

fn warning(span: Span, message: impl Into<String>) -> Finding {
    Finding::new(Code::Directive, Severity::Warning, span, message)
}

impl Checker<'_> {
    pub(super) fn directives(&mut self) {
        let parse = self.parse;
        self.each(Mark::BadWeightLine, |span| {
            let message = match parse.text.slice(span).contains('*') {
                true => "This is a pseudo-Boolean constraint, which cnfls does not read.",
                false => "A literal's weight reads `w LITERAL WEIGHT`, as in `w 1 0.25`.",
            };
            syntax_error(span, message)
        });
        self.findings.extend(parse.marked(Mark::WeightLine).next().map(|span| {
            let message = "`w` lines are read as Cachet's literal weights. CaDiCaL, Kissat, MiniSat \
                           and CryptoMiniSat all refuse them.";
            Finding::new(Code::Portability, Severity::Hint, span, message)
        }));
        let header = parse.header().filter(|header| header.fault.is_none());
        header.iter().for_each(|header| self.counting_header(header));
        if parse.totals().marked(Mark::Directive) == 0 {
            return;
        }
        let notes = parse.notes();
        let flaws = notes.flaws.iter().filter(|(_, flaw, _)| *flaw != Flaw::HugeBlock);
        for is_hint in [false, true] {
            let own =
                flaws.clone().filter(|(_, flaw, _)| (*flaw == Flaw::CommentedHeader) == is_hint);
            self.findings.add_counted(own.clone().count(), own.filter_map(|flaw| parse.flaw(flaw)));
        }
        let Some(declared) = header.and_then(|header| header.variables()) else { return };
        let count = parse.variable_count();
        let above = notes.directed.partition_point(|(_, m)| m.lit.var().number() > count);
        let findings = notes.directed[..above].iter().filter_map(|(comment, mention)| {
            let message =
                format!("Variable {} is above the header's {}.", mention.lit.var(), declared.value);
            let finding =
                warning(mention.span.shifted(parse.nth_comment(*comment)?.start), message);
            Some(finding.related(declared.span, "The header's highest variable"))
        });
        self.findings.add_counted(above, findings);
    }

    fn counting_header(&mut self, header: &Header) {
        let parse = self.parse;
        if parse.weights == Weights::OnLiterals {
            let message = "The weights are on literals, so this is read as weighted counting and \
                           not as MaxSAT: the first number of a line is a literal.";
            self.findings.push(Finding::new(Code::Weights, Severity::Hint, header.span, message));
        }
        let Some(size) = header.projected() else { return };
        if !parse.is_projected() {
            let message = format!(
                "{} does not belong in the header `{}`. Only a file with `c t pmc` or `c p show` \
                 has a further number, the size of its projection.",
                quoted(parse, size.span),
                header.format.shape()
            );
            let removal = vec![parse.text.deletion(size.span)];
            return self
                .findings
                .push(syntax_error(size.span, message).suggestion("Remove it", removal));
        }
        let shown = parse.counting_directives().projection.as_ref().map(Vec::len);
        self.findings.push(match shown.filter(|&shown| shown as u128 != size.value) {
            Some(shown) => {
                let message = format!(
                    "The header gives the projection's size as {}, but it has {}.",
                    size.value,
                    counted(shown, "variable")
                );
                let edits = vec![Edit::replace(size.span, shown.to_string())];
                Finding::new(Code::HeaderMismatch, Severity::Warning, size.span, message)
                    .suggestion(format!("Set the header's count to {shown}"), edits)
            }
            None => {
                let message = "This is the projection's size, for model counters. CaDiCaL and \
                               Kissat refuse it.";
                Finding::new(Code::Portability, Severity::Hint, size.span, message)
            }
        });
    }
}

impl Parse {
    pub(super) fn flaw(&self, &(comment, flaw, span): &(usize, Flaw, Span)) -> Option<Finding> {
        let span = span.shifted(self.nth_comment(comment)?.start);
        let shown = quoted(self, span);
        Some(match flaw {
            Flaw::Unclosed => {
                warning(span, "This directive has no closing `0`; it may have been cut off.")
                    .fix("Add the `0`", vec![Edit::insert(span.end, " 0")])
            }
            Flaw::NotVariable => warning(span, format!("{shown} is no variable.")),
            Flaw::NotWeight => {
                warning(span, format!("{shown} is not a weight such as `0.25`, `1e-3` or `1/4`."))
            }
            Flaw::WeightShape => warning(span, "A weight reads `c p weight LITERAL WEIGHT 0`."),
            Flaw::CommentedHeader => {
                let message = "A commented-out header. `c p` also starts the directives of model \
                               counters, and a reader that knows those may refuse this line.";
                Finding::new(Code::Portability, Severity::Hint, span, message)
                    .suggestion("Remove this comment", vec![self.text.deletion(span)])
            }
            Flaw::HugeBlock => {
                let message = format!(
                    "This block names nothing: the blocks of a file hold at most {} variables.",
                    grouped(MOST_IN_BLOCKS)
                );
                Finding::new(Code::Limit, Severity::Hint, span, message)
            }
        })
    }
}
