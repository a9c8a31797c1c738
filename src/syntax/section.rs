//! A titled part of a document.

use std::ops::Range;

use super::Span;
use crate::logic::structure::Structure;
use crate::logic::words::shortened;
use crate::logic::{ClauseId, ItemId, Names};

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
    /// The title, or only the label of a rule that has one.
    pub(crate) fn short_title(&self) -> &str {
        self.title
            .split_once(": ")
            .filter(|_| self.comment.is_none())
            .map_or(&self.title, |it| it.0)
    }

    pub(crate) fn size(&self) -> usize {
        self.items.iter().map(Range::len).sum()
    }

    pub(super) fn without_items(title: String, start: usize) -> Section {
        Section { title, start, comment: None, items: Vec::new() }
    }

    /// A section for each rule, and one for the other items. `start` tells where an item begins.
    pub(super) fn of_rules(
        structure: &Structure,
        names: &Names,
        items: usize,
        start: impl Fn(ItemId) -> usize,
    ) -> Vec<Section> {
        let titles =
            structure.rules.iter().map(|rule| shortened(&structure.title(rule, names), 80));
        let mut sections = Vec::from_iter(
            titles.chain(["facts".to_owned()]).map(|it| Section::without_items(it, 0)),
        );
        for item in (0..items).filter(|_| !structure.rules.is_empty()) {
            let rule = structure.rule_of(ClauseId::from_index(item));
            sections[rule.unwrap_or(structure.rules.len())].add(ItemId(item));
        }
        sections.retain(|section| !section.items.is_empty());
        sections.iter_mut().for_each(|it| it.start = start(ItemId(it.items[0].start)));
        sections
    }

    pub(super) fn add(&mut self, ItemId(item): ItemId) {
        match self.items.last_mut() {
            Some(last) if last.end == item => last.end += 1,
            _ => self.items.push(item..item + 1),
        }
    }
}
