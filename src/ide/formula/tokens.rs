//! What is drawn on each word: its colour, and its truth in the model.

use rustc_hash::FxHashMap;

use super::File;
use crate::ide::{InlayHint, MAX_RESULTS, Token, TokenKind};
use crate::syntax::Span;
use crate::syntax::formula::{self, Kind, Parse};

pub fn within(parse: &Parse, range: Span) -> Vec<Token> {
    let text = parse.text();
    let start = text.line_start(text.line_of(range.start));
    let lines = Span::new(start, text.line_span(text.line_of(range.end)).end.max(start));
    let mut heads = FxHashMap::default();
    for statement in parse.statements_in(lines) {
        heads.extend(statement.label().map(|span| (span, TokenKind::Label)));
        heads.extend(statement.keyword().map(|span| (span, TokenKind::Keyword)));
    }
    let (mut tokens, mut negated) = (Vec::new(), false);
    for (token, span) in parse.flavor().tokens(&text.slice(lines)) {
        let span = span.shifted(start);
        let kind = heads.get(&span).copied().or(match token {
            formula::Token::Name if negated => Some(TokenKind::Negated),
            formula::Token::Name => Some(TokenKind::Variable),
            formula::Token::Const(_) => Some(TokenKind::Number),
            formula::Token::Not | formula::Token::Binary(_) | formula::Token::Greater => {
                Some(TokenKind::Operator)
            }
            formula::Token::Comment => Some(TokenKind::Comment),
            _ => None,
        });
        negated = token == formula::Token::Not && !negated;
        tokens.extend(kind.filter(|_| span.meets(range)).map(|kind| Token { span, kind }));
    }
    tokens
}

/// A mark after each literal of a premise. Goals get none: the model is not their counterexample.
pub fn hints(file: &File<'_, Parse>, range: Span) -> Vec<InlayHint> {
    if !file.snapshot.verdict.has_model() {
        return Vec::new();
    }
    let premises = file.parse.statements_in(range).filter(|found| found.kind() == Kind::Premise);
    let literals = premises.flat_map(|statement| statement.literals());
    literals
        .filter(|(span, _)| range.touches(span.end))
        .filter_map(|(span, lit)| {
            Some(InlayHint { offset: span.end, label: file.snapshot.truth_mark(lit)? })
        })
        .take(MAX_RESULTS)
        .collect()
}
