//! What MaxSAT solvers, cardinality solvers and model counters add to plain clauses.

use super::Parser;
use super::state::Line;
use crate::syntax::Span;
use crate::syntax::dimacs::chunk::{Kind, Mark};
use crate::syntax::dimacs::header::Format;
use crate::syntax::dimacs::lexer::{
    BLANKS, Value, amount, directive_words, is_decimal, is_number, value,
};

impl Parser<'_> {
    /// Reads the word if it is a decimal weight, a relation, or starts a `w` or `vp` line.
    pub(super) fn extension(&mut self, span: Span) -> bool {
        let wants_weight = match &self.open {
            Some(open) => open.wants_amount && open.entry.kind == Kind::Soft,
            None => self.state.format == Format::Wcnf,
        };
        match self.text(span) {
            "<=" | ">=" => self.relation(span),
            "w" if self.state.line == Line::Blank => return self.weight_line(span),
            "vp" if self.state.line == Line::Blank => self.projection_line(span),
            word if wants_weight && is_decimal(word) => {
                if self.open.is_none() {
                    self.begin_plain(span);
                }
                self.amount(span);
            }
            _ => return false,
        }
        true
    }

    /// Reads the weight or bound that the open list starts with.
    pub(super) fn amount(&mut self, span: Span) {
        let text = self.text(span);
        let whole = amount(text);
        self.extend(span, false);
        let open = self.open.as_mut().expect("only an open list wants an amount");
        open.wants_amount = false;
        open.entry.has_amount = true;
        if open.entry.kind != Kind::Soft {
            if whole.is_none() {
                self.damage(Mark::BadAmount, span);
            }
            return;
        }
        if self.state.reaches_top(text) {
            open.entry.kind = Kind::Clause;
            if whole == Some(0) {
                self.chunk.mark(Mark::HardZero, span);
            }
        } else {
            let sum = &mut self.chunk.totals.soft_weight;
            *sum = sum.saturating_add(whole.unwrap_or(0));
        }
        if whole.is_none() {
            self.chunk.mark(Mark::UnusualWeight, span);
        }
    }

    /// Ends the open list with `<= BOUND` or `>= BOUND`, which no `0` follows.
    fn relation(&mut self, span: Span) {
        if self.open.is_none() {
            self.begin_plain(span);
        }
        self.extend(span, false);
        let open = self.open.as_mut().expect("a list was begun above");
        let kind = std::mem::replace(&mut open.entry.kind, Kind::Cardinality);
        match (self.state.format, kind) {
            (Format::Cnf | Format::Wcnf, Kind::Clause) => self.chunk.mark(Mark::Relation, span),
            (_, Kind::Soft) => self.damage(Mark::SoftCardinality, span),
            _ => self.damage(Mark::ForeignKeyword, span),
        }
        let rest = self.lexer.remainder();
        let start = rest.len() - rest.trim_start_matches(BLANKS).len();
        let bound = rest[start..].split([' ', '\t', '\r', '\n', 'c']).next().unwrap_or_default();
        let bound_span = Span::new(start, start + bound.len()).shifted(span.end);
        self.earliest_end = self.earliest_end.max(bound_span.end);
        if is_number(bound) {
            self.extend(bound_span, false);
            self.skip_to(bound_span.end);
        } else {
            self.damage(Mark::MissingBound, span);
        }
        self.close(true);
        self.state.line = if is_number(bound) { Line::Bound } else { Line::Other };
    }

    /// Reads Cachet's `w LITERAL WEIGHT`, which says what a directive does and so counts as a
    /// comment. Prose that starts with `w` is left to the caller.
    fn weight_line(&mut self, span: Span) -> bool {
        self.hold_to_line_end(span);
        let line = self.line_from(span.start).trim_end_matches(BLANKS);
        let words: Vec<&str> = directive_words(line).skip(1).take(4).map(|word| word.1).collect();
        if !words.first().is_some_and(|word| word.contains(|c: char| c.is_ascii_digit())) {
            return false;
        }
        self.close(false);
        let whole = Span::new(span.start, span.start + line.len());
        match words[..] {
            [lit, weight] | [lit, weight, "0"]
                if is_number(lit)
                    && matches!(value(lit), Value::Literal(_))
                    && is_decimal(weight) =>
            {
                for mark in [Mark::Comment, Mark::WeightLine, Mark::LiteralWeight, Mark::Directive]
                {
                    self.chunk.mark(mark, whole);
                }
            }
            _ => self.chunk.mark(Mark::BadWeightLine, whole),
        }
        self.skip_to(whole.end);
        true
    }

    /// Reads `vp VARIABLES 0`, the projection in the competition of 2020, as a comment too.
    fn projection_line(&mut self, span: Span) {
        self.hold_to_line_end(span);
        self.close(false);
        let line = self.line_from(span.start).trim_end_matches(BLANKS);
        let whole = Span::new(span.start, span.start + line.len());
        // Anything after the `0` could be a clause, which a comment would hide.
        let mut rest = directive_words(line).skip(1).map(|word| word.1).skip_while(|it| *it != "0");
        let marks: &[Mark] = match rest.nth(1) {
            None => &[Mark::Comment, Mark::ProjectionLine, Mark::Directive],
            Some(_) => &[Mark::BadProjectionLine],
        };
        marks.iter().for_each(|&mark| self.chunk.mark(mark, whole));
        self.skip_to(whole.end);
    }

    /// Marks a comment that may be a directive, so that other files' comments need not be read.
    pub(super) fn directive(&mut self, comment: Span) {
        let mut words = directive_words(self.text(comment)).skip(1).map(|(_, word)| word);
        match (words.next(), words.next()) {
            (Some("p"), Some("weight")) | (Some("t"), Some("wmc" | "pwmc" | "wpmc")) => {
                self.chunk.mark(Mark::LiteralWeight, comment);
                self.chunk.mark(Mark::Directive, comment);
            }
            (Some("p" | "t" | "ind" | "red" | "max" | "weights" | "MUST"), _) => {
                self.chunk.mark(Mark::Directive, comment);
            }
            _ => {}
        }
    }
}
