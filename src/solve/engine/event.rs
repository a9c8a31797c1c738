//! What engines tell their listeners. Events borrow from the engine and become sentences only when
//! a listener asks, so the ones that it drops cost almost nothing.

use crate::logic::{ClauseId, Lit, Names};

/// Each family of engines has an enum of its own behind this. Literals and clauses are in the
/// problem's numbers.
pub trait Event {
    /// The protocol's `kind`, such as `decide` or `conflict`.
    fn kind(&self) -> &'static str;

    /// One sentence that a student can follow.
    fn sentence(&self, names: &Names) -> String;

    /// The input clause that the step rests on, which ties it to a source line.
    fn clause(&self) -> Option<ClauseId> {
        None
    }

    /// The literal that the step sets or resolves on, for breakpoints.
    fn literal(&self) -> Option<Lit> {
        None
    }

    /// How far to indent the step.
    fn depth(&self) -> usize {
        0
    }

    /// Whether it is one of millions alike, of which a printed trace shows only the first.
    fn is_routine(&self) -> bool {
        false
    }

    /// Whether it tells how the run ends, which no sample leaves out.
    fn is_ending(&self) -> bool {
        matches!(self.kind(), "sat" | "unsat" | "done")
    }
}

type Listener<'a> = &'a mut dyn FnMut(&dyn Event);

pub struct Events<'a>(Option<Listener<'a>>);

impl<'a> Events<'a> {
    pub fn unheard() -> Events<'a> {
        Events(None)
    }

    pub fn to(listener: Listener<'a>) -> Events<'a> {
        Events(Some(listener))
    }

    /// Whether work that only serves an event is worth doing. The steps taken must not depend on it.
    pub fn is_heard(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn emit(&mut self, event: &dyn Event) {
        if let Some(listener) = &mut self.0 {
            listener(event);
        }
    }
}
