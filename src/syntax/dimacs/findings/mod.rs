//! What is wrong with a file, and how to fix it. The work follows the findings made, never the
//! size of the file.

mod clauses;
mod counting;
mod directives;
mod extensions;
mod foreign;
mod header;
mod layout;
mod line_breaks;
mod portability;
mod quantifiers;
mod terminators;
mod tokens;
mod unused;
mod weights;
mod zero_variable;

use super::{Mark, Parse};
use crate::syntax::{Finding, Findings, Span};

struct Checker<'a> {
    parse: &'a Parse,
    findings: Findings,
}

impl Parse {
    /// At most `cap` of each code and severity.
    pub fn findings(&self, cap: usize) -> Findings {
        let mut checker = Checker { parse: self, findings: Findings::new(cap) };
        if let Some(finding) = self.foreign() {
            checker.findings.push(finding);
            return checker.findings;
        }
        checker.tokens();
        checker.extensions();
        checker.weights();
        checker.directives();
        checker.counting_doubts();
        checker.task_clashes();
        checker.quantifiers();
        let reading = checker.terminators();
        checker.header(&reading);
        checker.portability(&reading);
        checker.header_layout();
        checker.clauses(&reading);
        checker.findings
    }

    /// Whether the meaning is in doubt, or the file is no DIMACS at all.
    pub fn has_errors(&self) -> bool {
        *self.has_errors.get_or_init(|| self.foreign().is_some() || self.findings(1).has_errors())
    }

    /// How many tokens and lines could not be read.
    fn unreadable(&self) -> usize {
        let marks = [Mark::BadToken, Mark::BadLine, Mark::BadWeightLine, Mark::BadProjectionLine];
        marks.into_iter().map(|mark| self.totals().marked(mark)).sum()
    }
}

impl Checker<'_> {
    /// A finding of one code and severity for every such mark.
    fn each(&mut self, mark: Mark, finding: impl Fn(Span) -> Finding) {
        let total = self.parse.totals().marked(mark);
        self.findings.add_counted(total, self.parse.marked(mark).map(finding));
    }
}
