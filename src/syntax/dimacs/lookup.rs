//! Finding the items, marks and comments at a place in the file.

use super::chunk::{Chunk, Entry, Kind, Mark};
use super::{Item, Parse, Part, Role};
use crate::logic::{ItemId, Lit, Var};
use crate::syntax::Span;
use crate::syntax::blocks::Placed;

impl Parse {
    fn item_in<'a>(&'a self, placed: &Placed<'a, Chunk>, index: usize) -> Item<'a> {
        let entry = &placed.block.entries[index];
        Item {
            id: ItemId(placed.before.items() + index),
            span: Span::new(entry.start as usize, entry.end as usize).shifted(placed.span.start),
            lits: placed.block.lits_of(index),
            group: placed.block.groups.get(index).copied().unwrap_or(0),
            entry,
            text: &self.text,
        }
    }

    fn items_of<'a>(
        &'a self,
        blocks: impl Iterator<Item = Placed<'a, Chunk>>,
    ) -> impl Iterator<Item = Item<'a>> {
        blocks.flat_map(move |placed| {
            (0..placed.block.entries.len()).map(move |index| self.item_in(&placed, index))
        })
    }

    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        self.items_of(self.blocks.iter())
    }

    pub(crate) fn item(&self, id: ItemId) -> Option<Item<'_>> {
        let placed = self.blocks.holding(id.0, |totals| totals.items())?;
        Some(self.item_in(&placed, id.0 - placed.before.items()))
    }

    pub(super) fn last_item(&self) -> Option<Item<'_>> {
        self.item(ItemId(self.totals().items().checked_sub(1)?))
    }

    /// The `nth` item (from 0) of one kind.
    pub(super) fn nth_of(&self, kind: Kind, nth: usize) -> Option<Item<'_>> {
        let placed = self.blocks.holding(nth, |totals| totals.of(kind))?;
        let skipped = nth - placed.before.of(kind);
        self.items_of(std::iter::once(placed)).filter(|item| item.kind() == kind).nth(skipped)
    }

    /// How many items of its kind come before `item`.
    pub(crate) fn rank_in_kind(&self, item: &Item<'_>) -> usize {
        let Some(placed) = self.blocks.at(item.span.start) else { return 0 };
        let earlier = &placed.block.entries[..item.id.0 - placed.before.items()];
        placed.before.of(item.kind()) + earlier.iter().filter(|e| e.kind == item.kind()).count()
    }

    /// How many items start before `offset`.
    pub(crate) fn items_before(&self, offset: usize) -> usize {
        let Some(placed) = self.blocks.at(offset) else { return 0 };
        let starts_before = |entry: &Entry| placed.span.start + (entry.start as usize) < offset;
        placed.before.items() + placed.block.entries.partition_point(starts_before)
    }

    /// The items that overlap or touch `span`.
    pub(crate) fn items_meeting(&self, span: Span) -> impl Iterator<Item = Item<'_>> {
        let blocks = self.blocks.from(span.start.saturating_sub(1));
        let items = self.items_of(blocks.take_while(move |placed| placed.span.start <= span.end));
        items.filter(move |item| item.span.meets(span))
    }

    /// The items that share text with a selection, or that a cursor touches.
    pub(crate) fn items_selected(&self, span: Span) -> impl Iterator<Item = Item<'_>> {
        self.items_meeting(span).filter(move |item| {
            span.is_empty() || (item.span.start < span.end && span.start < item.span.end)
        })
    }

    /// The literal under a cursor, in an item or in a comment.
    pub(crate) fn literal_at(&self, offset: usize) -> Option<(Span, Lit)> {
        match self.part_at(offset) {
            Some((_, span, Part::Literal(lit))) => Some((span, lit)),
            Some(_) => None,
            None => self.mention_at(offset).map(|mention| match mention.role {
                Role::Name(name) | Role::Block(name) if name.touches(offset) => (name, mention.lit),
                _ => (mention.span, mention.lit),
            }),
        }
    }

    /// The token under a cursor, which may stand at either end of it.
    pub(crate) fn part_at(&self, offset: usize) -> Option<(Item<'_>, Span, Part)> {
        let item = self.items_meeting(Span::empty(offset)).last()?;
        let (span, part) = item.parts().into_iter().rfind(|(span, _)| span.touches(offset))?;
        Some((item, span, part))
    }

    /// The items that mention `var`. An index would cost more to keep than this scan does to run.
    pub fn items_with(&self, var: Var) -> impl Iterator<Item = Item<'_>> {
        let mentions =
            move |lits: &[Lit]| lits.iter().fold(false, |found, lit| found | (lit.var() == var));
        let blocks = self.blocks.iter().filter(move |placed| mentions(&placed.block.lits));
        self.items_of(blocks).filter(move |item| mentions(item.lits))
    }

    /// The first literal whose variable is above `limit`.
    pub(super) fn first_above(&self, limit: usize) -> Option<(Span, Lit)> {
        let is_above = |lit: &Lit| lit.var().number() as usize > limit;
        let placed = self.blocks.holding(limit, |totals| totals.highest_var as usize)?;
        let item = self.items_of(std::iter::once(placed)).find(|i| i.lits.iter().any(is_above))?;
        item.literal_spans().find(|(_, lit)| is_above(lit))
    }

    pub(super) fn marked(&self, mark: Mark) -> impl Iterator<Item = Span> {
        self.blocks.having(move |totals| totals.marked(mark)).flat_map(move |placed| {
            placed.block.marked(mark).map(move |span| span.shifted(placed.span.start))
        })
    }

    /// How many such marks start before `offset`.
    pub(super) fn marked_before(&self, mark: Mark, offset: usize) -> usize {
        let Some(placed) = self.blocks.at(offset) else { return 0 };
        let earlier = placed.block.marked(mark).filter(|s| placed.span.start + s.start < offset);
        placed.before.marked(mark) + earlier.count()
    }

    fn nth_marked(&self, mark: Mark, nth: usize) -> Option<Span> {
        let placed = self.blocks.holding(nth, |totals| totals.marked(mark))?;
        let span = placed.block.marked(mark).nth(nth - placed.before.marked(mark))?;
        Some(span.shifted(placed.span.start))
    }

    pub(super) fn last_marked(&self, mark: Mark) -> Option<Span> {
        self.nth_marked(mark, self.totals().marked(mark).checked_sub(1)?)
    }

    pub fn comments(&self) -> impl Iterator<Item = Span> {
        self.marked(Mark::Comment)
    }

    /// The comments that overlap or touch `span`, each with its number among all comments.
    pub(crate) fn comments_meeting(&self, span: Span) -> impl Iterator<Item = (usize, Span)> {
        let blocks = self.blocks.from(span.start.saturating_sub(1));
        let comments = blocks.take_while(move |b| b.span.start <= span.end).flat_map(|placed| {
            let spans = placed.block.marked(Mark::Comment);
            let spans = spans.map(move |span| span.shifted(placed.span.start));
            (placed.before.marked(Mark::Comment)..).zip(spans)
        });
        comments.filter(move |(_, comment)| comment.meets(span))
    }

    pub(super) fn nth_comment(&self, nth: usize) -> Option<Span> {
        self.nth_marked(Mark::Comment, nth)
    }
}
