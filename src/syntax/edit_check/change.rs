//! Edits that belong together, with their places in the text before them and after them.

use crate::syntax::{Edit, Span, Text};

pub(super) struct Change<'a> {
    /// Ascending.
    pub edits: Vec<&'a Edit>,
    /// What each edit replaces.
    pub old: Vec<Span>,
    /// Where each edit's text comes to stand.
    pub new: Vec<Span>,
}

impl<'a> Change<'a> {
    /// `None` unless the edits can be applied to `text`.
    pub(super) fn new(text: &Text, edits: &'a [Edit]) -> Option<Change<'a>> {
        let mut edits: Vec<&Edit> = edits.iter().collect();
        edits.sort_by_key(|edit| edit.span);
        let (mut old_end, mut new_end) = (0, 0);
        let mut new = Vec::with_capacity(edits.len());
        for Edit { span, text: inserted } in &edits {
            if [span.start, span.end].iter().any(|&at| text.floor_boundary(at) != at) {
                return None;
            }
            let start = new_end + span.start.checked_sub(old_end)?;
            (old_end, new_end) = (span.end, start + inserted.len());
            new.push(Span::new(start, new_end));
        }
        Some(Change { old: edits.iter().map(|edit| edit.span).collect(), edits, new })
    }

    /// Where text that no edit touches comes to stand.
    pub(super) fn moved(&self, span: Span) -> Span {
        let start = match self.old.partition_point(|old| old.end <= span.start).checked_sub(1) {
            Some(last) => span.start - self.old[last].end + self.new[last].end,
            None => span.start,
        };
        Span::new(start, start + span.len())
    }

    /// The start of the edit that is nearest to a span of the old text.
    pub(super) fn nearest_before(&self, span: Span) -> usize {
        self.old[nearest(&self.old, span)].start
    }

    /// The start, in the old text, of the edit that is nearest to a span of the new text.
    pub(super) fn nearest_after(&self, span: Span) -> usize {
        self.old[nearest(&self.new, span)].start
    }
}

/// Whether `span` overlaps or touches one of the ascending `places`.
pub(super) fn meets_any(places: &[Span], span: Span) -> bool {
    places[nearest(places, span)].meets(span)
}

fn nearest(places: &[Span], span: Span) -> usize {
    let next = places.partition_point(|place| place.end < span.start);
    let distance = |&index: &usize| {
        let place = places[index];
        place.start.saturating_sub(span.end).max(span.start.saturating_sub(place.end))
    };
    let neighbours = next.saturating_sub(1)..places.len().min(next + 1);
    neighbours.min_by_key(distance).expect("a change has an edit")
}
