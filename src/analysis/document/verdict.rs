//! What the solver has found out about one version of a document.

use std::sync::Arc;
use std::time::Duration;

use super::{Goal, LocatedCore};
use crate::analysis::verdict::SolverChoice;
use crate::logic::{Answer, Interrupt, ItemId, Lit, Model, Problem, Var};
use crate::sat::Query;

/// The settings that change what is computed.
#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub solve: bool,
    pub timeout: Duration,
    pub memory_limit: usize,
    pub solver: SolverChoice,
    pub minimize_core: bool,
    pub backbone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Decide,
    Core,
    /// By its index among the verdict's goals.
    Goal(usize),
    NextModel,
    Minimize,
    Backbone,
}

/// Cheap to clone. Everything in it holds under its `pins`.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    pub state: State,
    pub pins: Vec<Lit>,
    /// A formula file's goals, or else whether it is valid.
    pub goals: Vec<Goal>,
    /// The premises that the state is about.
    pub problem: Arc<Problem>,
}

#[derive(Clone, Debug, Default)]
pub enum State {
    #[default]
    Solving,
    /// The document can have no verdict, for this reason.
    Absent(String),
    /// Solving is switched off, and the user has not asked for it.
    Unasked,
    Unknown(Interrupt),
    Sat(Satisfied),
    Unsat(Refuted),
}

#[derive(Clone, Debug)]
pub struct Satisfied {
    pub model: Arc<Model>,
    /// The models that the user has stepped past.
    pub earlier: Vec<Arc<Model>>,
    /// The literals that hold in every model.
    pub forced: Pending<Arc<Model>>,
    /// An external solver that called the clauses unsatisfiable all the same.
    pub denied_by: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Refuted {
    /// The outside solver that gave this verdict, until the embedded one has confirmed it.
    pub unverified: Option<String>,
    pub core: Pending<Arc<LocatedCore>>,
    /// The search for a minimal core.
    pub shrinking: Pending<()>,
}

/// A result that is computed after the verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pending<T> {
    Unasked,
    Due,
    Failed(Interrupt),
    Ready(T),
}

impl Verdict {
    /// `sat`, `unsat`, `unknown` or `none`.
    pub fn name(&self) -> &'static str {
        match self.state {
            State::Sat(_) => "sat",
            State::Unsat(_) => "unsat",
            State::Unknown(_) => "unknown",
            State::Solving | State::Absent(_) | State::Unasked => "none",
        }
    }

    pub fn satisfied(&self) -> Option<&Satisfied> {
        if let State::Sat(satisfied) = &self.state { Some(satisfied) } else { None }
    }

    /// A query about the premises under the pins.
    pub fn query(&self) -> Query {
        Query::new(self.problem.clone()).pinned(&self.pins)
    }

    pub fn has_model(&self) -> bool {
        self.satisfied().is_some()
    }

    /// The variable's value in the model on show.
    pub fn value(&self, var: Var) -> Option<bool> {
        self.satisfied()?.model.value(var).filter(|_| !self.problem.helpers.contains(&var))
    }

    /// Whether the variable is known to have the same value in every model.
    pub fn is_forced(&self, var: Var) -> bool {
        let forced = self.satisfied().and_then(|satisfied| satisfied.forced.ready());
        forced.is_some_and(|forced| forced.value(var).is_some())
    }

    pub fn pin(&self, var: Var) -> Option<bool> {
        self.pins.iter().find(|pin| pin.var() == var).map(|pin| pin.is_positive())
    }

    pub fn core(&self) -> Option<&LocatedCore> {
        let State::Unsat(refuted) = &self.state else { return None };
        refuted.core.ready().map(|located| &**located)
    }

    pub fn in_core(&self, item: ItemId) -> bool {
        self.core().is_some_and(|located| located.items.binary_search(&item).is_ok())
    }

    /// The next piece of work, in the order in which users need the results.
    pub fn due(&self) -> Option<Task> {
        let goal = self.goals.iter().position(|goal| goal.answer.is_none()).map(Task::Goal);
        match &self.state {
            State::Solving => Some(Task::Decide),
            State::Unsat(Refuted { core: Pending::Due, .. }) => Some(Task::Core),
            State::Unsat(Refuted { core: Pending::Ready(_), shrinking: Pending::Due, .. }) => {
                Some(Task::Minimize)
            }
            State::Sat(Satisfied { forced: Pending::Due, .. }) => goal.or(Some(Task::Backbone)),
            State::Sat(_) | State::Unknown(_) => goal,
            State::Unsat(_) | State::Absent(_) | State::Unasked => None,
        }
    }

    /// Whether diagnostics are still to come or to change.
    pub fn is_unsettled(&self) -> bool {
        self.due().is_some_and(|task| task != Task::Backbone)
    }

    /// Whether some work ended without a result, so that "keep going" makes sense.
    pub fn is_unfinished(&self) -> bool {
        let is_open = |goal: &Goal| matches!(goal.answer, Some(Answer::Unknown(_)));
        match &self.state {
            State::Unasked | State::Unknown(_) => true,
            State::Sat(satisfied) => {
                satisfied.forced.has_failed() || self.goals.iter().any(is_open)
            }
            State::Unsat(refuted) => refuted.core.has_failed() || refuted.shrinking.has_failed(),
            State::Solving | State::Absent(_) => false,
        }
    }
}

impl<T> Pending<T> {
    pub fn ready(&self) -> Option<&T> {
        if let Pending::Ready(result) = self { Some(result) } else { None }
    }

    pub(super) fn due_if(is_wanted: bool) -> Pending<T> {
        if is_wanted { Pending::Due } else { Pending::Unasked }
    }

    fn has_failed(&self) -> bool {
        matches!(self, Pending::Failed(_))
    }

    pub(super) fn retry(&mut self) {
        if self.has_failed() {
            *self = Pending::Due;
        }
    }
}

impl Satisfied {
    pub(super) fn new(model: Model, options: &Options) -> Satisfied {
        let forced = Pending::due_if(options.backbone);
        Satisfied { model: Arc::new(model), earlier: Vec::new(), forced, denied_by: None }
    }
}
