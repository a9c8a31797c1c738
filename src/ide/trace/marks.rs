//! The engine's assignment, drawn onto the lines that are on screen.

use std::ops::Range;

use super::Traced;
use crate::engines::Engine;
use crate::logic::{ClauseId, ItemId, Lit};
use crate::syntax::Span;
use crate::view::Tone;

/// Enough for several screens. Lines are no bound, since a whole file may stand on one.
const MAX_MARKS: usize = 5_000;

impl Traced {
    /// Each item's own mark comes before those of its literals.
    pub(crate) fn marks(&self, engine: &dyn Engine, lines: &[Range<usize>]) -> Vec<(Span, Tone)> {
        let text = self.document.text().as_in_editor();
        let spans = lines.iter().map(|lines| [lines.start, lines.end].map(|l| text.line_start(l)));
        let spans = spans.filter(|[start, end]| start < end).map(|[s, e]| Span::new(s, e));
        let mut items: Vec<ItemId> = spans
            .flat_map(|span| self.document.items_selected(span).take(MAX_MARKS))
            .take(MAX_MARKS)
            .collect();
        items.sort_unstable();
        items.dedup();
        let marks = items.into_iter().flat_map(|item| {
            let whole = self.tone(engine, item).map(|tone| (self.document.item_span(item), tone));
            whole.into_iter().chain(self.document.literal_spans(item).into_iter().filter_map(
                |(span, lit)| {
                    Some((span, if truth(engine, lit)? { Tone::True } else { Tone::False }))
                },
            ))
        });
        marks.take(MAX_MARKS).collect()
    }

    /// An XOR or a formula has several clauses, and shows the one that is nearest to being false.
    fn tone(&self, engine: &dyn Engine, item: ItemId) -> Option<Tone> {
        let tones = self.clauses_of(item).iter().map(|&id| match engine.has_dropped(id) {
            true => Some(Tone::Dropped),
            false => clause_tone(engine, self.problem.cnf.clause(id)),
        });
        let worst = tones.max_by_key(|tone| match tone {
            Some(Tone::Conflict) => 4,
            Some(Tone::Unit) => 3,
            None => 2,
            Some(Tone::Dropped) => 1,
            Some(_) => 0,
        });
        worst.flatten()
    }

    fn clauses_of(&self, item: ItemId) -> &[ClauseId] {
        let origin = |id: &ClauseId| self.problem.origin(*id);
        let sorted = self.by_origin.get_or_init(|| {
            let mut ids: Vec<ClauseId> = self.problem.cnf.ids().collect();
            ids.sort_by_key(origin);
            ids
        });
        &sorted[sorted.partition_point(|id| origin(id) < item)
            ..sorted.partition_point(|id| origin(id) <= item)]
    }
}

fn truth(engine: &dyn Engine, lit: Lit) -> Option<bool> {
    engine.value(lit.var()).map(|value| value == lit.is_positive())
}

fn clause_tone(engine: &dyn Engine, clause: &[Lit]) -> Option<Tone> {
    if clause.iter().any(|&lit| truth(engine, lit) == Some(true)) {
        return Some(Tone::Satisfied);
    }
    let mut free = clause.iter().filter(|&&lit| truth(engine, lit).is_none());
    match free.next() {
        None => Some(Tone::Conflict),
        Some(first) => free.all(|lit| lit == first).then_some(Tone::Unit),
    }
}
