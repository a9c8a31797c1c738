//! Weights on clauses, and cardinality lines.

use super::Checker;
use super::tokens::{quoted, syntax_error};
use crate::syntax::dimacs::{Format, Header, Mark, Parse};
use crate::syntax::{Code, Dialect, Edit, Finding, Severity};

impl Checker<'_> {
    pub(super) fn extensions(&mut self) {
        let parse = self.parse;
        self.each(Mark::UnusualWeight, |span| {
            let message = format!(
                "PySAT reads the weight {}, but the MaxSAT Evaluation's format has only whole \
                 weights from 0 up.",
                quoted(parse, span)
            );
            Finding::new(Code::Portability, Severity::Warning, span, message)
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
            self.top_weight(&header);
        }
    }

    fn missing_plus(&mut self, header: &Header) {
        let parse = self.parse;
        let Some(relation) = parse.marked(Mark::Relation).next() else { return };
        if header.plus.is_some() || !matches!(header.format, Format::Cnf | Format::Wcnf) {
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

    fn top_weight(&mut self, header: &Header) {
        let (Some(top), totals) = (header.top(), self.parse.totals()) else { return };
        let sum = totals.soft_weight;
        if top.value == 0 {
            let message = "With a top weight of 0 every clause is hard. The top is a weight from 1 \
                           up, above the sum of the soft weights.";
            self.findings.push(Finding::new(Code::Weights, Severity::Warning, top.span, message));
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
    /// Whether a headerless file that is read as CNF may be MaxSAT with soft clauses alone. Its
    /// first lines are evidence enough.
    pub fn looks_weighted(&self) -> bool {
        if self.header().is_some() || self.dialect() != Dialect::Cnf {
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
}
