//! Weights on clauses.

use bigdecimal::{BigDecimal, One, Signed};

use super::Checker;
use super::tokens::quoted;
use crate::syntax::dimacs::header::Count;
use crate::syntax::dimacs::lexer::decimal;
use crate::syntax::dimacs::{Mark, Parse};
use crate::syntax::{Code, Dialect, Edit, Finding, Severity};

impl Checker<'_> {
    pub(super) fn weights(&mut self) {
        let parse = self.parse;
        self.each(Mark::UnusualWeight, |span| {
            let message = format!(
                "PySAT reads the weight {}, but the MaxSAT Evaluation's format has only whole \
                 weights from 0 up.",
                quoted(parse, span)
            );
            Finding::new(Code::Portability, Severity::Warning, span, message)
        });
        let header = parse.header().filter(|header| header.fault.is_none());
        let (Some(top), totals) = (header.and_then(|it| it.top()), parse.totals()) else { return };
        let sum = totals.soft_weight;
        if top.value == 0 {
            self.findings.push(parse.top_of_zero(top));
        } else if top.value <= sum && sum < u128::MAX && totals.marked(Mark::UnusualWeight) == 0 {
            let message = format!(
                "The soft weights add up to {sum}, and the top weight is not above that. A solver \
                 that takes the top for an ordinary weight may break a hard clause."
            );
            self.findings.push(Finding::new(Code::Weights, Severity::Hint, top.span, message));
        }
    }
}

impl Parse {
    fn top_of_zero(&self, top: Count) -> Finding {
        let message = "A top weight of 0 may mean that no clause is hard, or that all are. The top \
                       is a weight from 1 up, above the sum of the soft weights.";
        let tops = || self.headers().filter_map(|header| header.top()).map(|it| it.span);
        let is_fraction = |weight: BigDecimal| !weight.is_negative() && weight < BigDecimal::one();
        let fractions = self.marked(Mark::UnusualWeight);
        let fractions =
            fractions.filter(|&it| decimal(&self.text.slice(it)).is_some_and(is_fraction));
        let raised = tops().chain(self.marked(Mark::HardZero)).chain(fractions);
        let mut finding = Finding::new(Code::Weights, Severity::Error, top.span, message);
        // Without a top, weights on literals would make it a file for a model counter.
        if self.totals().marked(Mark::LiteralWeight) == 0 {
            let removal = tops().map(|span| self.text.deletion(span)).collect();
            finding = finding.suggestion("Remove it, so that every clause is soft", removal);
        }
        let edits = self.text.joined(raised.map(|span| Edit::replace(span, "1")).collect());
        finding.suggestion("Set it to 1, so that every clause is hard", edits)
    }

    /// Whether a headerless file that is read as CNF may be MaxSAT with soft clauses alone. Its
    /// first lines are evidence enough.
    pub(super) fn looks_weighted(&self) -> bool {
        if self.dialect() != Dialect::Cnf {
            return false;
        }
        let lines = self.items().take(100).map(|item| {
            item.lits.split_first().filter(|(first, rest)| first.is_positive() && !rest.is_empty())
        });
        let lines: Vec<_> = lines.collect::<Option<_>>().unwrap_or_default();
        let highest = lines.iter().flat_map(|(_, rest)| *rest).map(|lit| lit.var()).max();
        let repeats = lines.iter().any(|(first, rest)| rest.iter().any(|l| l.var() == first.var()));
        let stand_apart = lines.iter().filter(|(first, _)| Some(first.var()) > highest).count();
        let are_equal = lines.windows(2).all(|pair| pair[0].0 == pair[1].0)
            && lines.iter().any(|(_, rest)| rest.iter().any(|lit| !lit.is_positive()));
        lines.len() > 1
            && (repeats || 2 * stand_apart > lines.len() || (are_equal && lines.len() > 2))
    }

    /// The header that makes a weight of the first number in each line of a headerless file.
    pub(super) fn weighted_header(&self) -> String {
        let literals = self.items().flat_map(|item| item.lits.iter().skip(1));
        let variables = literals.map(|lit| lit.var().number()).max().unwrap_or(0);
        format!("p wcnf {variables} {}", self.totals().counted())
    }
}
