//! The pieces of work on a document, and the state of each one's result.

use crate::logic::Interrupt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Decide,
    Core,
    /// Finding out whether the pins of a core are needed to make the problem unsatisfiable.
    WithoutPins,
    /// By its index among the verdict's goals.
    Goal(usize),
    NextModel,
    /// Putting a goal's counterexample on show.
    Counterexample,
    Verify,
    Minimize,
    /// Reading the clauses back into rules, which gives names, sections and helpers.
    Structure,
    /// Comparing the solutions with those of another text.
    Diff,
    Blame,
    Optimize,
    Uniqueness,
    Backbone,
    FileBackbone,
    Count,
    /// Loading a live solver for the next edit, which changes nothing in the verdict.
    Preload,
}

/// A result that is computed after the verdict.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Pending<T> {
    #[default]
    Unasked,
    Due,
    Failed(Interrupt),
    Ready(T),
}

impl<T> Pending<T> {
    pub fn ready(&self) -> Option<&T> {
        if let Pending::Ready(result) = self { Some(result) } else { None }
    }

    pub(crate) fn failure(&self) -> Option<&Interrupt> {
        if let Pending::Failed(reason) = self { Some(reason) } else { None }
    }

    pub(super) fn due_if(is_wanted: bool) -> Pending<T> {
        if is_wanted { Pending::Due } else { Pending::Unasked }
    }

    pub(super) fn task(&self, task: Task) -> Option<Task> {
        matches!(self, Pending::Due).then_some(task)
    }

    /// Makes failed work due again, and returns whether there was any.
    pub(super) fn retry(&mut self) -> bool {
        let has_failed = matches!(self, Pending::Failed(_));
        if has_failed {
            *self = Pending::Due;
        }
        has_failed
    }
}
