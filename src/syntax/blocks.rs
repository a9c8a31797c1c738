//! Incremental parsing for any line-like grammar: the parse is a sequence of shared blocks with
//! block-relative offsets. An edit re-parses the blocks it touches, and goes on only until a block
//! starts at an old boundary in the state that it had before.

use super::tree::{Summary, Summed, Tree};
use super::{Span, Text};

/// The usual size of a block, in bytes.
pub const BLOCK_SIZE: usize = 8 << 10;

/// The parse of a stretch of text that holds whole items only.
pub(super) trait Block: Sized {
    /// What the text before a block tells its parser.
    type State: Clone + PartialEq;
    type Totals: Summary;

    /// Parses from the start of `text` to the first boundary between items at or after `at_least`
    /// bytes, or else to the end of `text`. Returns the block, its length and the state after it.
    ///
    /// The result may depend on text after the block, but no further than the next block's end.
    /// `text` may be cut short, even within a token: the caller notices when the block comes near
    /// the cut, and asks again with more.
    fn parse(text: &str, state: &Self::State, at_least: usize) -> (Self, usize, Self::State);

    fn totals(&self) -> Self::Totals;
}

#[derive(Clone, Default)]
struct Sum<T> {
    bytes: usize,
    totals: T,
}

impl<T: Summary> Summary for Sum<T> {
    fn add(&mut self, next: &Sum<T>) {
        self.bytes += next.bytes;
        self.totals.add(&next.totals);
    }
}

struct Entry<B: Block> {
    block: B,
    len: usize,
    state: B::State,
}

impl<B: Block> Summed for Entry<B> {
    type Summary = Sum<B::Totals>;

    fn summary(&self) -> Self::Summary {
        Sum { bytes: self.len, totals: self.block.totals() }
    }
}

/// A block with its place in the document.
pub(super) struct Placed<'a, B: Block> {
    pub block: &'a B,
    pub span: Span,
    /// The totals of all blocks before this one.
    pub before: B::Totals,
    /// The parser's state at the block's start.
    state: &'a B::State,
    index: usize,
}

/// The stretch that an edit re-parsed, in the old text and in the new. Both are whole blocks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reparsed {
    pub old: Span,
    pub new: Span,
}

/// Clones are snapshots, and cost one pointer.
pub(super) struct Blocks<B: Block> {
    tree: Tree<Entry<B>>,
    initial: B::State,
    size: usize,
}

impl<B: Block> Clone for Blocks<B> {
    fn clone(&self) -> Blocks<B> {
        Blocks { tree: self.tree.clone(), initial: self.initial.clone(), size: self.size }
    }
}

impl<B: Block> Blocks<B> {
    /// `size` is [`BLOCK_SIZE`], except in tests that want many boundaries in a short text.
    pub(super) fn new(text: &Text, initial: B::State, size: usize) -> Blocks<B> {
        let (mut entries, mut offset, mut state) = (Vec::new(), 0, initial.clone());
        while offset < text.len() {
            let entry = parse_entry(text, offset, &mut state, size, &mut 0);
            offset += entry.len;
            entries.push(entry);
        }
        Blocks { tree: Tree::new(entries), initial, size }
    }

    /// Follows an edit that replaced `old` and so gave `text`.
    pub(super) fn edit(&mut self, text: &Text, old: Span) -> Reparsed {
        let old_len = self.tree.summary().bytes;
        let Some(touched) = self.at(old.start.saturating_sub(1)) else {
            *self = Blocks::new(text, self.initial.clone(), self.size);
            return Reparsed { old: Span::empty(0), new: text.whole() };
        };
        let mut likely_len = (touched.span.len() + text.len()).saturating_sub(old_len);
        // The block before may have looked into the touched one.
        let first = self.at(touched.span.start.saturating_sub(1)).unwrap_or(touched);
        let (start, first_index, mut state) = (first.span.start, first.index, first.state.clone());
        let moved = |offset: usize| offset + text.len() - old_len;

        let (mut entries, mut offset) = (Vec::new(), start);
        let mut survivors = self.from(old.end).filter(|b| b.span.start >= old.end).peekable();
        let kept = loop {
            while survivors.next_if(|next| moved(next.span.start) < offset).is_some() {}
            let here = survivors.next_if(|next| moved(next.span.start) == offset);
            match here {
                Some(next) if *next.state == state && next.index > first_index => break Some(next),
                _ if offset == text.len() => break None,
                _ => {}
            }
            // Aim at an old boundary when that gives a block of a reasonable size.
            while survivors.next_if(|n| moved(n.span.start) < offset + self.size / 4).is_some() {}
            let distance = survivors.peek().map_or(text.len(), |n| moved(n.span.start)) - offset;
            let at_least = if distance <= 2 * self.size { distance } else { self.size };
            let entry = parse_entry(text, offset, &mut state, at_least, &mut likely_len);
            offset += entry.len;
            entries.push(entry);
        };
        let (end_index, old_end) =
            kept.map_or((self.tree.len(), old_len), |b| (b.index, b.span.start));
        drop(survivors);
        self.tree.splice(first_index..end_index, entries);
        Reparsed { old: Span::new(start, old_end), new: Span::new(start, offset) }
    }

    pub(super) fn totals(&self) -> &B::Totals {
        &self.tree.summary().totals
    }

    /// The block that holds `offset`; the last one at the end of the text.
    pub(super) fn at(&self, offset: usize) -> Option<Placed<'_, B>> {
        let last = self.tree.summary().bytes.checked_sub(1)?;
        self.locate(offset.min(last), |sum| sum.bytes)
    }

    /// The block that holds the `nth` (from 0) of whatever `count` counts.
    pub(super) fn holding(
        &self,
        nth: usize,
        count: impl Fn(&B::Totals) -> usize,
    ) -> Option<Placed<'_, B>> {
        self.locate(nth, |sum| count(&sum.totals))
    }

    /// The blocks in which `count` is not zero, without visiting the others.
    pub(super) fn having<'a>(
        &'a self,
        count: impl Fn(&B::Totals) -> usize + Copy + 'a,
    ) -> impl Iterator<Item = Placed<'a, B>> {
        std::iter::successors(self.holding(0, count), move |last| {
            self.holding(count(&last.before) + count(&last.block.totals()), count)
        })
    }

    /// The block that holds `offset`, and all after it.
    pub(super) fn from(&self, offset: usize) -> impl Iterator<Item = Placed<'_, B>> {
        std::iter::successors(self.at(offset), |last| self.locate(last.span.end, |sum| sum.bytes))
    }

    /// The blocks that share a byte with `span`.
    pub(super) fn within(&self, span: Span) -> impl Iterator<Item = Placed<'_, B>> {
        self.from(span.start)
            .take_while(move |b| b.span.start < span.end && span.start < b.span.end)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Placed<'_, B>> {
        self.from(0)
    }

    fn locate(
        &self,
        target: usize,
        measure: impl Fn(&Sum<B::Totals>) -> usize,
    ) -> Option<Placed<'_, B>> {
        let (index, before, entry) = self.tree.seek(target, measure)?;
        Some(Placed {
            block: &entry.block,
            span: Span::new(before.bytes, before.bytes + entry.len),
            before: before.totals,
            state: &entry.state,
            index,
        })
    }
}

/// Parses one block at `start`, from a window that grows until the block ends well inside it.
/// The first window to grow takes `likely_len`, which spares a huge item most of the attempts.
fn parse_entry<B: Block>(
    text: &Text,
    start: usize,
    state: &mut B::State,
    at_least: usize,
    likely_len: &mut usize,
) -> Entry<B> {
    const MARGIN: usize = 512;
    let mut window = at_least + 2 * MARGIN;
    loop {
        let end = text.floor_boundary(start + window);
        let (block, len, after) = B::parse(&text.slice(Span::new(start, end)), state, at_least);
        if end == text.len() || start + len + MARGIN <= end {
            assert!(len > 0, "a block holds at least one byte");
            return Entry { block, len, state: std::mem::replace(state, after) };
        }
        window = (4 * window).max(std::mem::take(likely_len) + 2 * MARGIN);
    }
}
