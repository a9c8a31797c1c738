//! A titled part of a document.

use std::ops::Range;

use super::Span;
use crate::logic::ItemId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    pub title: String,
    /// Where it begins.
    pub start: usize,
    /// The comment line that gives the title, if one does.
    pub comment: Option<Span>,
    /// The numbers of its [`ItemId`]s, ascending. No item is in two sections.
    pub items: Vec<Range<usize>>,
}

impl Section {
    pub(crate) fn size(&self) -> usize {
        self.items.iter().map(Range::len).sum()
    }

    pub(super) fn without_items(title: String, start: usize) -> Section {
        Section { title, start, comment: None, items: Vec::new() }
    }

    pub(super) fn add(&mut self, ItemId(item): ItemId) {
        match self.items.last_mut() {
            Some(last) if last.end == item => last.end += 1,
            _ => self.items.push(item..item + 1),
        }
    }
}
