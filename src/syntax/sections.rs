//! The titled parts of a document: a comment above a run of clauses, a gcnf group, or a labelled
//! statement or commented block of a formula file.

use std::collections::BTreeMap;

use super::{Dialect, Document, Parse, Section, dimacs};

impl Document {
    /// In the order of the text.
    pub fn sections(&self) -> Vec<Section> {
        let mut sections = match self.parse() {
            Parse::Dimacs(parse) if parse.dialect() == Dialect::Gcnf => groups(parse),
            Parse::Dimacs(parse) => parse.sections().into_iter().map(Section::from).collect(),
            Parse::Formula(parse) => parse.sections(),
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
        let new = || Section::without_items(format!("group {}", item.group), item.span.start);
        groups.entry(item.group).or_insert_with(new).add(item.id);
    }
    groups.into_values().collect()
}
