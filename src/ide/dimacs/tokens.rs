//! Semantic tokens.

use crate::ide::{Token, TokenKind};
use crate::logic::Lit;
use crate::syntax::dimacs::{Parse, Part};
use crate::syntax::{Dialect, Span};

pub(super) fn within(parse: &Parse, range: Span) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut add =
        |span: Span, kind| tokens.extend((!span.is_empty()).then_some(Token { span, kind }));
    if let Some(header) = parse.header().filter(|header| header.fault.is_none()) {
        let words_end = header.counts.first().map_or(header.span.end, |count| count.span.start - 1);
        add(Span::new(header.span.start, words_end), TokenKind::Keyword);
        header.counts.iter().for_each(|count| add(count.span, TokenKind::Number));
    }
    let keyword =
        if parse.dialect() == Dialect::Gcnf { TokenKind::Label } else { TokenKind::Keyword };
    for (span, part) in parse.items_meeting(range).flat_map(|item| item.parts()) {
        add(
            span,
            match part {
                Part::Keyword => keyword,
                Part::Amount | Part::Bound => TokenKind::Number,
                Part::Literal(lit) => literal(lit),
                Part::Terminator | Part::Relation(_) => TokenKind::Operator,
            },
        );
    }
    for (nth, comment) in parse.comments_meeting(range) {
        let mut done = comment.start;
        for mention in parse.mentions_in((nth, comment)) {
            let name = mention.name().map(|name| (name, TokenKind::Label));
            let mut parts =
                Vec::from_iter(name.into_iter().chain([(mention.span, literal(mention.lit))]));
            parts.sort_by_key(|(span, _)| *span);
            for (span, kind) in parts {
                add(Span::new(done, span.start), TokenKind::Comment);
                add(span, kind);
                done = span.end;
            }
        }
        add(Span::new(done, comment.end), TokenKind::Comment);
    }
    tokens.retain(|token| token.span.meets(range));
    tokens.sort_by_key(|token| token.span);
    tokens
}

fn literal(lit: Lit) -> TokenKind {
    if lit.is_positive() { TokenKind::Variable } else { TokenKind::Negated }
}
