//! What is wrong in the lines that model counters read.

use super::Checker;
use super::tokens::{quoted, syntax_error};
use crate::logic::ItemId;
use crate::logic::structure::MOST_NAMES;
use crate::logic::words::{counted, grouped};
use crate::syntax::dimacs::comments::Flaw;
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
            let message = "`w` lines are read as the weights of literals. CaDiCaL, Kissat, MiniSat \
                           and CryptoMiniSat all refuse them.";
            Finding::new(Code::Portability, Severity::Hint, span, message)
        }));
        self.each(Mark::BadProjectionLine, |span| {
            syntax_error(span, "A projection reads `vp VARIABLES 0`, on a line of its own.")
        });
        self.findings.extend(parse.marked(Mark::ProjectionLine).next().map(|span| {
            let message = "`vp` lines are read as the projection, which is now written `c p show`. \
                           CaDiCaL, Kissat, MiniSat and CryptoMiniSat all refuse them.";
            Finding::new(Code::Portability, Severity::Hint, span, message)
        }));
        let header = parse.header().filter(|header| header.fault.is_none());
        header.iter().for_each(|header| self.counting_header(header));
        if parse.totals().marked(Mark::Directive) == 0 {
            return;
        }
        for wanted in [Flaw::Unclosed, Flaw::CommentedHeader] {
            let own = parse.notes().flaws.iter().filter(|(_, flaw, _)| *flaw == wanted);
            self.findings.add_counted(own.clone().count(), own.filter_map(|flaw| parse.flaw(flaw)));
        }
        self.findings.extend(parse.wrapped_projection());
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
        let shown = parse.counting_directives().terms.projection.as_ref().map(Vec::len);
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
    /// A projection without its `0`, above a line that the header does not count as a clause.
    fn wrapped_projection(&self) -> Option<Finding> {
        let declared = self.header()?.clauses()?.value;
        let mut unclosed = self.notes().flaws.iter().filter(|flaw| flaw.1 == Flaw::Unclosed);
        let (line, next) = unclosed.find_map(|&(comment, ..)| {
            self.counting_directives().line(comment).filter(|line| line.projects())?;
            let line = self.nth_comment(comment)?;
            let next = self.item(ItemId(self.items_before(line.end)))?;
            let is_below = self.text.line_of(next.span.start) == self.text.line_of(line.start) + 1;
            (is_below && next.lits.iter().all(|lit| lit.is_positive())).then_some((line, next.span))
        })?;
        let message = "The header counts fewer clauses than there are, so this may be the rest of \
                       the projection above, which has no closing `0`.";
        (declared < self.totals().counted() as u128).then(|| {
            Finding::new(Code::Directive, Severity::Error, next, message)
                .suggestion(
                    "Join it to the projection",
                    vec![Edit::replace(Span::new(line.end, next.start), " ")],
                )
                .suggestion("End the projection above it", vec![Edit::insert(line.end, " 0")])
        })
    }

    pub(super) fn flaw(&self, &(comment, flaw, span): &(usize, Flaw, Span)) -> Option<Finding> {
        let span = span.shifted(self.nth_comment(comment)?.start);
        Some(match flaw {
            Flaw::Unclosed => {
                warning(span, "This directive has no closing `0`; it may have been cut off.")
                    .fix("Add the `0`", vec![Edit::insert(span.end, " 0")])
            }
            Flaw::Doubt(cause) => self.doubt(comment, cause, span),
            Flaw::CommentedHeader => {
                let message = "A commented-out header. `c p` also starts the directives of model \
                               counters, and a reader that knows those may refuse this line.";
                Finding::new(Code::Portability, Severity::Hint, span, message)
                    .suggestion("Remove this comment", vec![self.text.deletion(span)])
            }
            Flaw::Naming(cause) => {
                let message = format!("This line names nothing, because {cause}.");
                Finding::new(Code::Naming, Severity::Warning, span, message)
            }
            Flaw::HugeBlock => {
                let message = format!(
                    "This block names nothing: the blocks of a file hold at most {} variables.",
                    grouped(MOST_NAMES)
                );
                Finding::new(Code::Limit, Severity::Hint, span, message)
            }
        })
    }
}
