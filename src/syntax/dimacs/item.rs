//! A clause or other list of literals at its place in the file.

use logos::Logos;

use super::chunk::{Entry, Kind};
use super::lexer::{Token, Value, is_decimal, is_number, value};
use crate::logic::dimacs_lines::clause_text;
use crate::logic::{ItemId, Lit};
use crate::syntax::{Span, Text};

/// What a token of an item is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// `h`, `x`, `k`, `a`, `e`, `d` or `{group}`.
    Keyword,
    /// A weight or a bound.
    Amount,
    Literal(Lit),
    Terminator,
    /// The `<=` or `>=` after the literals of a cardinality line.
    Relation(Relation),
    /// The number after a relation.
    Bound,
}

/// How the number of true literals compares with a cardinality line's bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Relation {
    #[default]
    AtLeast,
    AtMost,
}

impl Relation {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Relation::AtLeast => "at least",
            Relation::AtMost => "at most",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub id: ItemId,
    /// From the first token to the `0`.
    pub span: Span,
    pub lits: &'a [Lit],
    /// 0 outside gcnf.
    pub group: u32,
    pub(super) entry: &'a Entry,
    pub(super) text: &'a Text,
}

impl Item<'_> {
    pub fn kind(&self) -> Kind {
        self.entry.kind
    }

    pub(super) fn is_terminated(&self) -> bool {
        self.entry.terminated
    }

    /// Whether it is a hard clause in which every token was read.
    pub(crate) fn is_sound_clause(&self) -> bool {
        self.kind() == Kind::Clause && !self.entry.damaged
    }

    /// The item's tokens in order, without comments and bad tokens.
    pub fn parts(&self) -> Vec<(Span, Part)> {
        let text = self.text.slice(self.span);
        let mut parts = Vec::with_capacity(self.lits.len() + 2);
        let mut wants_amount = self.entry.has_amount;
        for (token, range) in Token::lexer(&text).spanned() {
            let mut span = Span::from(range);
            let word = &text[span.range()];
            let after_relation = matches!(parts.last(), Some((_, Part::Relation(_))));
            let extension = match word {
                "<=" => Some(Part::Relation(Relation::AtMost)),
                ">=" => Some(Part::Relation(Relation::AtLeast)),
                _ if after_relation && token == Ok(Token::Number) => Some(Part::Bound),
                _ if wants_amount && is_decimal(word) => Some(Part::Amount),
                _ => None,
            };
            if let Some(part) = extension {
                wants_amount = false;
                parts.push((span.shifted(self.span.start), part));
                continue;
            }
            if token == Ok(Token::Word) && span.start == 0 {
                let joined_xor = text[span.range()].strip_prefix('x').is_some_and(is_number);
                let end = if joined_xor { 1 } else { span.end };
                if end == 1 || text.starts_with('{') {
                    parts.push((Span::new(0, end).shifted(self.span.start), Part::Keyword));
                }
                if !joined_xor {
                    continue;
                }
                span.start = 1;
            } else if token != Ok(Token::Number) {
                continue;
            }
            let part = match value(&text[span.range()]) {
                Value::Literal(lit) => Part::Literal(lit),
                Value::Zero => Part::Terminator,
                Value::TooLarge => continue,
            };
            parts.push((span.shifted(self.span.start), part));
        }
        parts
    }

    pub fn literal_spans(&self) -> impl Iterator<Item = (Span, Lit)> + use<> {
        self.parts().into_iter().filter_map(|(span, part)| match part {
            Part::Literal(lit) => Some((span, lit)),
            _ => None,
        })
    }

    fn text_of(&self, wanted: Part) -> Option<String> {
        let (span, _) = self.parts().into_iter().find(|(_, part)| *part == wanted)?;
        Some(self.text.slice(span).trim_start_matches('+').to_owned())
    }

    /// A soft clause's weight exactly, as a decimal that may have a sign and an exponent.
    pub fn weight(&self) -> Option<String> {
        (self.kind() == Kind::Soft).then(|| self.text_of(Part::Amount))?
    }

    /// What a cardinality line asks of its literals. A bound too large to hold is still larger than
    /// any number of literals.
    pub fn cardinality(&self) -> Option<(Relation, i64)> {
        if self.kind() != Kind::Cardinality {
            return None;
        }
        let (relation, bound) = match self.relation() {
            Some(relation) => (relation, self.text_of(Part::Bound)?),
            None => (Relation::AtLeast, self.text_of(Part::Amount)?),
        };
        let largest = i64::from(u32::MAX) * if bound.starts_with('-') { -1 } else { 1 };
        Some((relation, bound.parse().unwrap_or(largest)))
    }

    fn relation(&self) -> Option<Relation> {
        self.parts().into_iter().find_map(|(_, part)| match part {
            Part::Relation(relation) => Some(relation),
            _ => None,
        })
    }

    /// The whole item on one line, in portable form.
    pub(super) fn portable(&self) -> String {
        let relation = (self.kind() == Kind::Cardinality).then(|| self.relation()).flatten();
        let mut line = self.prefix() + &clause_text(self.lits);
        if let Some(relation) = relation {
            line.pop();
            line += if relation == Relation::AtMost { "<= " } else { ">= " };
            line += &self.text_of(Part::Bound).unwrap_or_default();
        }
        line
    }

    /// What stands before the literals, such as `h ` or `{2} `, in portable form.
    pub(crate) fn prefix(&self) -> String {
        let parts = self.parts();
        let before = parts.iter().take_while(|part| matches!(part.1, Part::Keyword | Part::Amount));
        let words = before.map(|&(span, _)| match &*self.text.slice(span) {
            // CryptoMiniSat's own files join the `x` to the first literal.
            "x" if !self.lits.is_empty() => "x".to_owned(),
            word => format!("{} ", word.trim_start_matches('+')),
        });
        words.collect()
    }
}
