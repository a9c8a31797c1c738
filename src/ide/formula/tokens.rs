//! The colour of each word.

use rustc_hash::FxHashMap;

use crate::ide::{Token, TokenKind};
use crate::syntax::Span;
use crate::syntax::formula::{
    self, AggregateKind, Flavor, IndexOperator, IndexToken, Parse, index_tokens,
};

pub(super) fn within(parse: &Parse, range: Span) -> Vec<Token> {
    let text = parse.text();
    let start = text.line_start(text.line_of(range.start));
    let lines = Span::new(start, text.line_span(text.line_of(range.end)).end.max(start));
    let (mut heads, mut regions) = (FxHashMap::default(), Vec::new());
    for statement in parse.statements_in(lines) {
        heads.extend(statement.label().map(|span| (span, TokenKind::Label)));
        heads.extend(statement.keyword().map(|span| (span, TokenKind::Keyword)));
        regions.extend(statement.regions().filter(|region| region.meets(lines)));
    }
    // A region that runs over several lines is read from its start.
    let start = regions.first().map_or(start, |region| region.start.min(start));
    let source = text.slice(Span::new(start, lines.end));
    let (mut tokens, mut negated, mut regions) =
        (Vec::new(), false, regions.into_iter().peekable());
    let mut lexer = parse.flavor().tokens(&source);
    while let Some((token, local)) = lexer.next() {
        let span = local.shifted(start);
        let (word, rest) = (&source[local.range()], &source[local.end..]);
        while regions.next_if(|region| region.end <= span.start).is_some() {}
        let region = regions.next_if(|region| region.start <= span.start);
        let follows_count = tokens.last().is_some_and(|last: &Token| {
            last.kind == TokenKind::Keyword
                && AggregateKind::named(&text.slice(last.span))
                    .is_some_and(|it| matches!(it, AggregateKind::Count(_)))
        });
        // Every other region starts with a keyword or the head of a variable.
        let is_bound = region.is_some() && follows_count;
        let kind = heads.get(&span).copied().or(match token {
            _ if is_bound => None,
            formula::Token::Name if region.is_some() && word == "for" => Some(TokenKind::Keyword),
            formula::Token::Name if region.is_none() => {
                Some(role(parse, word, rest, span, negated))
            }
            formula::Token::Name if negated => Some(TokenKind::Negated),
            formula::Token::Name => Some(TokenKind::Variable),
            formula::Token::Const(_) => Some(TokenKind::Number),
            formula::Token::Not | formula::Token::Greater | formula::Token::Turnstile => {
                Some(TokenKind::Operator)
            }
            formula::Token::Bar => Some(TokenKind::Keyword),
            formula::Token::Enumerator => Some(TokenKind::Label),
            formula::Token::Comment => Some(TokenKind::Comment),
            _ => token.is_infix().then_some(TokenKind::Operator),
        });
        negated = token == formula::Token::Not && !negated;
        tokens.extend(kind.map(|kind| Token { span, kind }));
        if let Some(region) = region {
            let end = (region.end.min(lines.end) - start).max(local.end);
            let within =
                index_tokens(&source[..end], if is_bound { local.start } else { local.end });
            tokens.extend(within.filter_map(|(token, span)| {
                Some(Token { span: span.shifted(start), kind: index_kind(token)? })
            }));
            lexer = parse.flavor().tokens_from(&source, end);
        }
    }
    tokens.retain(|token| token.span.meets(range));
    tokens
}

/// Words such as `exactly`, `And` and `OR` are variables only where they stand as operands.
fn role(parse: &Parse, word: &str, rest: &str, span: Span, negated: bool) -> TokenKind {
    let is_call = rest.starts_with('(') && parse.flavor() == Flavor::Formula;
    let is_operator = || parse.name_at(span.start + 1).is_none();
    if is_call && AggregateKind::named(word).is_some() {
        TokenKind::Keyword
    } else if is_call || (["AND", "OR", "XOR", "NOT"].contains(&word) && is_operator()) {
        TokenKind::Operator
    } else if negated {
        TokenKind::Negated
    } else {
        TokenKind::Variable
    }
}

fn index_kind(token: IndexToken) -> Option<TokenKind> {
    match token {
        IndexToken::Integer => Some(TokenKind::Number),
        IndexToken::Name => Some(TokenKind::Label),
        IndexToken::For | IndexToken::If | IndexToken::Operator(IndexOperator::In) => {
            Some(TokenKind::Keyword)
        }
        IndexToken::Not | IndexToken::Operator(_) => Some(TokenKind::Operator),
        IndexToken::Comment => Some(TokenKind::Comment),
        _ => None,
    }
}
