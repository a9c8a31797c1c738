//! The titled parts of a document: a comment above a run of clauses, a gcnf group, or a labelled
//! statement or commented block of a formula file.

use std::collections::BTreeMap;
use std::ops::Range;

use super::formula::{Kind, Statement};
use super::{Dialect, Document, Parse, Span, dimacs, formula};
use crate::logic::ItemId;
use crate::logic::words::shortened;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    pub title: String,
    /// Where it begins.
    pub start: usize,
    /// The comment line that gives the title, if one does.
    pub comment: Option<Span>,
    /// The numbers of its [`ItemId`]s, ascending. No item is in two sections.
    pub items: Vec<Range<usize>>,
}

impl Section {
    pub fn size(&self) -> usize {
        self.items.iter().map(Range::len).sum()
    }

    fn add(&mut self, ItemId(item): ItemId) {
        match self.items.last_mut() {
            Some(last) if last.end == item => last.end += 1,
            _ => self.items.push(item..item + 1),
        }
    }
}

impl Document {
    /// In the order of the text.
    pub fn sections(&self) -> Vec<Section> {
        let mut sections = match self.parse() {
            Parse::Dimacs(parse) if parse.dialect() == Dialect::Gcnf => groups(parse),
            Parse::Dimacs(parse) => parse.sections().into_iter().map(Section::from).collect(),
            Parse::Formula(parse) => labels_and_blocks(parse),
        };
        sections.sort_by_key(|section| section.start);
        sections
    }
}

impl From<dimacs::Section> for Section {
    fn from(dimacs::Section { span, title, title_span, items }: dimacs::Section) -> Section {
        Section { title, start: span.start, comment: Some(title_span), items: vec![items] }
    }
}

/// Group 0 is the background, which is never blamed.
fn groups(parse: &dimacs::Parse) -> Vec<Section> {
    let mut groups = BTreeMap::new();
    for item in parse.items().filter(|item| item.group != 0) {
        let new = || without_items(format!("group {}", item.group), item.span.start);
        groups.entry(item.group).or_insert_with(new).add(item.id);
    }
    groups.into_values().collect()
}

/// A labelled premise is a section by itself, even within a commented block.
fn labels_and_blocks(parse: &formula::Parse) -> Vec<Section> {
    let labelled = |premise: Statement<'_>| {
        let label = premise.label()?;
        let mut section = without_items(shortened(&parse.text().slice(label), 80), label.start);
        section.add(premise.id);
        Some(section)
    };
    let block = |block: formula::CommentedBlock| {
        let start = block.span.start;
        let mut section =
            Section { comment: Some(block.title_span), ..without_items(block.title, start) };
        let premises = parse.items_selected(block.span).filter(|it| it.kind() == Kind::Premise);
        premises.filter(|it| it.label().is_none()).for_each(|it| section.add(it.id));
        (section.size() > 0).then_some(section)
    };
    let blocks = parse.commented_blocks(&parse.layout(usize::MAX).comments);
    let labels = parse.of_kind(Kind::Premise).filter_map(labelled);
    labels.chain(blocks.into_iter().filter_map(block)).collect()
}

fn without_items(title: String, start: usize) -> Section {
    Section { title, start, comment: None, items: Vec::new() }
}
