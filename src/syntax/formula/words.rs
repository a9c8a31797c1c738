//! The names in a document that are no variables: those of `let`, binders, symbols and families.

use rustc_hash::FxHashSet;

use super::modelling::{INDEX_OPENERS, Word, WordKind};
use super::names::words_in;
use super::{Parse, Statement};

impl Statement<'_> {
    /// Ascending, with their places in the document.
    pub fn words(self) -> Vec<Word> {
        let mut words = Vec::new();
        if let Some((origin, template)) = self.template() {
            words.extend(template.words.iter().map(|word| word.shifted(origin)));
        }
        if self.regions().next().is_some() {
            for token in self.occurrences().map(|(node, _)| self.token(node)) {
                words.extend(
                    words_in(&self.parse.text.slice(token)).map(|it| it.shifted(token.start)),
                );
            }
        }
        words.sort_by_key(|word| word.span);
        words.dedup();
        words
    }
}

impl Parse {
    /// The word under a cursor at `offset`, or just before it.
    pub(crate) fn word_at(&self, offset: usize) -> Option<Word> {
        self.statement_at(offset)?.words().into_iter().rfind(|word| word.span.touches(offset))
    }

    /// Each place that means the same as `word`, in order.
    pub(crate) fn words_like<'a>(&'a self, word: &'a Word) -> impl Iterator<Item = Word> {
        let all = self.statements().flat_map(Statement::words);
        all.filter(|other| other.kind == word.kind && other.name == word.name)
    }

    /// A test of whether a variable's name is `head` with indices. A single index in braces loses
    /// them, so `x_1` belongs to the family of `x_{i}`, and so does `x_red` where `red` is a symbol.
    pub(crate) fn family_test<'a>(&self, head: &'a str) -> impl Fn(&str) -> bool + use<'a> {
        let symbols: Option<FxHashSet<_>> = head.ends_with('_').then(|| {
            let words = self.statements().flat_map(Statement::words);
            words.filter(|word| word.kind == WordKind::Symbol).map(|word| word.name).collect()
        });
        move |name| {
            name.strip_prefix(head).is_some_and(|rest| {
                let index = rest.split(INDEX_OPENERS).next().unwrap_or(rest).trim_end_matches('\'');
                let is_index = |symbols: &FxHashSet<_>| {
                    index.parse::<u64>().is_ok() || symbols.contains(index)
                };
                rest.starts_with(INDEX_OPENERS) || symbols.as_ref().is_some_and(is_index)
            })
        }
    }
}
