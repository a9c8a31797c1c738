//! What procedures and engines report as they work. An event borrows from its source and becomes a
//! sentence only when a listener asks for one, so events that nobody reads cost almost nothing.

use super::{ClauseId, Lit, Names};

/// Literals and clauses are in the input's numbers.
#[derive(Clone, Copy)]
pub struct Event<'a> {
    /// The protocol's `kind`, such as `decide` or `conflict`.
    pub kind: &'static str,
    pub(crate) words: &'a dyn Fn(&Names) -> String,
    /// The input clauses that the event rests on, which tie it to source lines.
    pub clauses: &'a [ClauseId],
    /// The literal that the event sets or resolves on, for breakpoints.
    pub literal: Option<Lit>,
    /// How far to indent the sentence.
    pub depth: usize,
    /// Whether it is one of millions alike, of which a printed trace shows only the first.
    pub(crate) is_routine: bool,
}

impl<'a> Event<'a> {
    pub fn new(kind: &'static str, words: &'a dyn Fn(&Names) -> String) -> Event<'a> {
        Event { kind, words, clauses: &[], literal: None, depth: 0, is_routine: false }
    }

    pub(crate) fn resting_on(self, clauses: &'a [ClauseId]) -> Event<'a> {
        Event { clauses, ..self }
    }

    pub(crate) fn about(self, literal: impl Into<Option<Lit>>) -> Event<'a> {
        Event { literal: literal.into(), ..self }
    }

    pub(crate) fn routine(self) -> Event<'a> {
        Event { is_routine: true, ..self }
    }

    /// Makes this a detail of the event before it.
    pub(crate) fn nested(self) -> Event<'a> {
        self.nested_by(1)
    }

    pub(crate) fn nested_by(self, levels: usize) -> Event<'a> {
        Event { depth: self.depth + levels, is_routine: self.is_routine || levels > 0, ..self }
    }

    pub fn sentence(&self, names: &Names) -> String {
        (self.words)(names)
    }

    /// Whether it says how the run ends. A sampled trace always keeps such events.
    pub(crate) fn is_ending(&self) -> bool {
        matches!(self.kind, "sat" | "unsat" | "done")
    }
}

type Listener<'a> = &'a mut dyn FnMut(&Event<'_>);

pub struct EventSink<'a>(Option<Listener<'a>>);

impl<'a> EventSink<'a> {
    pub fn discarding() -> EventSink<'a> {
        EventSink(None)
    }

    pub fn to(listener: Listener<'a>) -> EventSink<'a> {
        EventSink(Some(listener))
    }

    /// Whether work that only serves an event is worth doing. Results must not depend on it.
    pub(crate) fn has_listener(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn emit(&mut self, event: Event<'_>) {
        if let Some(listener) = &mut self.0 {
            listener(&event);
        }
    }
}
