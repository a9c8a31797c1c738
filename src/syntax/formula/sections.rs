//! The labelled statements and the commented blocks of a formula file.

use super::{CommentedBlock, Kind, Parse, Statement};
use crate::logic::words::shortened;
use crate::syntax::Section;

impl Parse {
    /// A labelled premise is a section by itself, even within a commented block.
    pub(crate) fn sections(&self) -> Vec<Section> {
        let labelled = |premise: Statement<'_>| {
            let label = premise.label()?;
            let mut section =
                Section::without_items(shortened(&self.text().slice(label), 80), label.start);
            section.add(premise.id);
            Some(section)
        };
        let block = |block: CommentedBlock| {
            let start = block.span.start;
            let mut section = Section {
                comment: Some(block.title_span),
                ..Section::without_items(block.title, start)
            };
            let premises = self.items_selected(block.span).filter(|it| it.kind() == Kind::Premise);
            premises.filter(|it| it.label().is_none()).for_each(|it| section.add(it.id));
            (section.size() > 0).then_some(section)
        };
        let blocks = self.commented_blocks(&self.layout(usize::MAX).comments);
        let labels = self.of_kind(Kind::Premise).filter_map(labelled);
        labels.chain(blocks.into_iter().filter_map(block)).collect()
    }
}
