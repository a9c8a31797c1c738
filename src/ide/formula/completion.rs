//! Completing variables, families and keywords, and the names that indices may use.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::ide::{Completion, CompletionKind};
use crate::logic::words::composed;
use crate::syntax::formula::{
    AggregateKind, Flavor, IndexOperator, IndexToken, KEYWORDS, Parse, Polarities, Statement,
    Token, Word, WordKind, index_tokens,
};
use crate::syntax::{Edit, Span};

const NAMES_OFFERED: usize = 200;
const INDEX_KEYWORDS: [&str; 6] = ["in", "if", "and", "or", "not", "mod"];

pub(super) fn at(parse: &Parse, offset: usize) -> Vec<Completion> {
    let (text, flavor) = (parse.text(), parse.flavor());
    let line = text.line_span(text.line_of(offset));
    let offset = offset.min(line.end);
    let before = text.slice(Span::new(line.start, offset));
    // With one more letter, `or` and `a.` are the start of a name too.
    let typed = match flavor.tokens(&format!("{before}x")).last() {
        Some((Token::Comment, _)) => return Vec::new(),
        Some((Token::Name, span)) => &before[span.start..],
        _ => "",
    };
    let statement = parse.statement_at(offset);
    let is_among_indices = statement.is_some_and(|it| is_among_indices(parse, it, offset));
    // There a name holds no dots, so that `1..N` is a range.
    let typed = if is_among_indices { typed_word(&before) } else { typed };
    let (wanted, span) = (composed(typed).to_lowercase(), Span::new(offset - typed.len(), offset));
    let completion = |word: &str, kind| Completion {
        label: word.to_owned(),
        detail: None,
        kind,
        edit: Edit::replace(span, word),
    };

    if let Some(statement) = statement.filter(|_| is_among_indices) {
        let names = index_names(parse, statement, offset)
            .into_iter()
            .filter(|it| it.to_lowercase().contains(&wanted));
        let keywords =
            INDEX_KEYWORDS.into_iter().filter(|word| !typed.is_empty() && word.starts_with(typed));
        let names =
            names.take(NAMES_OFFERED).map(|name| completion(&name, CompletionKind::Variable));
        return names
            .chain(keywords.map(|word| completion(word, CompletionKind::Keyword)))
            .collect();
    }

    // The word being typed is a variable too, but only worth offering if it occurs elsewhere.
    let own = parse.name_at(offset).map(|(name, _)| name);
    let own = own.filter(|name| super::navigation::places(parse, name).nth(1).is_none());
    let heads = distinct(parse.templates().flat_map(Statement::words), offset, |kind| {
        kind == WordKind::Family
    });
    // What only a template makes would drown the rest, and its family is offered.
    let is_written = |name: &&str| {
        heads.is_empty() || parse.usage().get(name).is_some_and(|it| it.1 != Polarities::default())
    };
    let names = parse.variables().iter().map(|(_, name)| &**name).filter(|&name| Some(name) != own);
    let names = heads.iter().map(|head| &**head).chain(names.filter(is_written));
    let mut fitting: Vec<(bool, &str)> =
        names.filter_map(|name| Some((name.to_lowercase().find(&wanted)? > 0, name))).collect();
    fitting.sort_by_key(|&(is_inside, _)| is_inside);
    let names = fitting.into_iter().take(NAMES_OFFERED);
    let mut completions: Vec<Completion> =
        names.map(|(_, name)| completion(name, CompletionKind::Variable)).collect();
    if flavor == Flavor::Formula {
        let starts_line = before.trim_start() == typed;
        let words = KEYWORDS.into_iter().filter(|_| starts_line).chain(["true", "false"]);
        // These are offered only once they are begun, so that the list stays about the file.
        let modelling = AggregateKind::all()
            .map(AggregateKind::keyword)
            .chain(["for"])
            .chain(starts_line.then_some("let"));
        let words = words.chain(modelling.filter(|_| !typed.is_empty()));
        let words = words.filter(|word| word.starts_with(typed));
        completions.extend(words.map(|word| completion(word, CompletionKind::Keyword)));
    }
    completions
}

fn typed_word(before: &str) -> &str {
    let is_part = |letter: char| letter != '.' && Flavor::Formula.continues_name(letter);
    before[before.trim_end_matches(is_part).len()..]
        .trim_start_matches(|it: char| it.is_ascii_digit())
}

/// Whether the cursor is among indices, binders or bounds, which may be unfinished.
fn is_among_indices(parse: &Parse, statement: Statement<'_>, offset: usize) -> bool {
    let Some(region) = statement.regions().take_while(|region| region.start < offset).last() else {
        return false;
    };
    let written = parse.text().slice(Span::new(region.start, offset));
    let is_in_head = !written.contains([' ', '[', '(', '{']) && region.covers(Span::empty(offset));
    let is_finished = parse.text().slice(region).ends_with([':', ']', ')', '}']);
    match offset < region.end {
        true => !is_in_head,
        false => {
            !is_finished && parse.text().slice(Span::new(region.end, offset)).trim().is_empty()
        }
    }
}

/// The statement's binders, and the document's `let` names and symbols.
fn index_names(parse: &Parse, statement: Statement<'_>, offset: usize) -> Vec<Arc<str>> {
    // A statement that is being typed has errors and so no words, but its binders stand before `in`.
    let source = parse.text().slice(statement.span());
    let mut names = binders_in(&source);
    let defined = parse.templates().flat_map(Statement::words).filter(|word| word.is_definition);
    names
        .extend(distinct(defined, offset, |kind| matches!(kind, WordKind::Let | WordKind::Symbol)));
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    names
}

/// The names in each `a in` and `(a,b) in`.
fn binders_in(source: &str) -> Vec<Arc<str>> {
    let tokens: Vec<_> = index_tokens(source, 0).collect();
    let mut names = Vec::new();
    for (index, _) in
        tokens.iter().enumerate().filter(|(_, it)| it.0 == IndexToken::Operator(IndexOperator::In))
    {
        let before = || tokens[..index].iter().rev();
        let length = match before().next() {
            Some((IndexToken::Close(')'), _)) => {
                before().position(|it| it.0 == IndexToken::Open('(')).unwrap_or(0)
            }
            _ => 1.min(index),
        };
        let bound = tokens[index - length..index].iter().filter(|it| it.0 == IndexToken::Name);
        names.extend(bound.map(|(_, span)| Arc::from(composed(&source[span.range()]))));
    }
    names
}

/// The names of the wanted words, without the word at `offset`, which is being typed.
fn distinct(
    words: impl Iterator<Item = Word>,
    offset: usize,
    is_wanted: impl Fn(WordKind) -> bool,
) -> Vec<Arc<str>> {
    let mut seen = FxHashSet::default();
    let words = words.filter(|word| is_wanted(word.kind) && !word.span.touches(offset));
    words.map(|word| word.name).filter(|name| seen.insert(name.clone())).collect()
}
