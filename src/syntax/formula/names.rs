//! Which words are the names of variables, and what the words within an indexed name are.

use super::commands::plain_name;
use super::functions::{Function, is_empty_call};
use super::lexer::{Flavor, KEYWORDS};
use super::modelling::{
    INDEX_CLOSERS, INDEX_OPENERS, IndexToken, Reader, Word, WordKind, index_tokens,
};
use super::token::Token;
use crate::syntax::Span;

impl Flavor {
    /// Whether `word` reads as one variable of just that name wherever it stands.
    pub(crate) fn is_name(self, word: &str) -> bool {
        let Some((Token::Name, head @ Span { start: 0, .. })) = self.tokens(word).next() else {
            return false;
        };
        let (head_text, rest) = word.split_at(head.end);
        match self {
            Flavor::Limboole => rest.is_empty(),
            _ if KEYWORDS.contains(&head_text) || plain_name(head_text) != head_text => false,
            _ if rest.is_empty() => !is_empty_call(word),
            _ if !has_indices(head_text, rest) || head_text == "for" => false,
            _ if rest.starts_with('(') && Function::named(head_text).is_some() => false,
            _ => {
                let atom = Reader::after(word, head, 0).atom(head_text.into());
                atom.is_ok_and(|atom| atom.is_fixed() && atom.fixed_name() == word)
            }
        }
    }
}

/// Whether `rest`, which directly follows the name `head`, starts with its indices.
pub(super) fn has_indices(head: &str, rest: &str) -> bool {
    rest.starts_with(['[', '(']) || (rest.starts_with('{') && head.ends_with('_'))
}

/// The head and the indices of a variable's name. A single index in braces has lost them.
pub(super) fn head_and_indices(name: &str) -> Option<(&str, impl Iterator<Item = &str> + Clone)> {
    let (head, rest) =
        name.split_at(name.find(INDEX_OPENERS).or_else(|| Some(name.rfind('_')? + 1))?);
    let is_separator =
        |it: char| it == ',' || INDEX_OPENERS.contains(&it) || INDEX_CLOSERS.contains(&it);
    Some((head, rest.trim_end_matches('\'').split(is_separator).filter(|it| !it.is_empty())))
}

/// The head and the symbols of a variable with fixed indices, which is written as `text`.
pub(super) fn words_in(text: &str) -> impl Iterator<Item = Word> {
    let head = Flavor::Formula.tokens(text).next().map_or(Span::empty(0), |(_, span)| span);
    let word = |span: Span, kind| Word {
        name: plain_name(&text[span.range()]).into(),
        span,
        kind,
        is_definition: false,
    };
    let symbols = index_tokens(text, head.end).filter(|(token, _)| *token == IndexToken::Name);
    let family = (head.end < text.len()).then(|| word(head, WordKind::Family));
    family.into_iter().chain(symbols.map(move |(_, span)| word(span, WordKind::Symbol)))
}
