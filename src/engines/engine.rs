//! What every engine can do, and running one to its end.

use std::sync::Arc;

use super::{EngineOption, Options, Section, Steer};
use crate::logic::{Answer, Budget, ClauseId, Cnf, EventSink, Interrupt, Problem, Var};
use crate::view::Windows;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    /// Nothing happens until the user steers.
    Waiting,
    Done(Answer),
    /// A conversion has ended, with this summary. It has no verdict to give.
    Converted(String),
}

impl Status {
    pub(crate) fn has_ended(&self) -> bool {
        matches!(self, Status::Done(_) | Status::Converted(_))
    }
}

/// Counters by name, in the order in which they are shown.
pub type Stats = Vec<(&'static str, u64)>;

pub trait Engine: Send {
    /// Does one step that a student would follow. A step that can take long checks `budget`.
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status;

    /// Makes the user's choice as one step, or says why it cannot be made and changes nothing.
    fn steer(
        &mut self,
        _choice: &Steer,
        _events: &mut EventSink<'_>,
        _budget: &Budget,
    ) -> Result<Status, String> {
        Err("This engine makes all of its own choices.".to_owned())
    }

    /// Whether the first step is already the user's to choose.
    fn starts_waiting(&self) -> bool {
        false
    }

    /// Whether step 1 only leads up to the user's first choice, so that a trace starts after it.
    fn has_prelude(&self) -> bool {
        false
    }

    /// Before the first step: asks the engine to keep the past that its view would drop, up to
    /// [`MAX_HISTORY`](crate::view::MAX_HISTORY), so that a figure can show all of it. The steps stay the same.
    fn keep_history(&mut self) {}

    fn stats(&self) -> Stats;

    /// The current state as the panels draw it.
    fn view(&self, windows: &Windows) -> Vec<Section>;

    /// Whether the section with this id is worth printing at the end of a narrated run.
    fn is_in_summary(&self, _section: &str) -> bool {
        true
    }

    /// The variable's value in the current partial assignment.
    fn value(&self, _var: Var) -> Option<bool> {
        None
    }

    /// Whether this clause of the problem is set aside, although none of its literals is true.
    fn has_dropped(&self, _clause: ClauseId) -> bool {
        false
    }

    /// For an engine that rewrites the clauses: what the input says about the variables that
    /// still occur, so that an assignment satisfies these exactly when it extends to a model.
    fn current_clauses(&self) -> Option<Cnf> {
        None
    }

    /// For an engine that writes proofs, once it has refuted the input: clauses that each follow by
    /// unit propagation from the input and those before them, the empty clause last.
    fn refutation(&self) -> Option<Cnf> {
        None
    }
}

/// Builds an engine, or names what is wrong with the options.
pub(super) type Start = fn(Arc<Problem>, &Options) -> Result<Box<dyn Engine>, String>;

pub struct EngineKind {
    pub name: &'static str,
    pub title: &'static str,
    pub options: &'static [EngineOption],
    pub start: Start,
}

/// Steps `engine` to its end, and checks a model against `problem` before it is believed.
pub fn run(
    engine: &mut dyn Engine,
    problem: &Problem,
    events: &mut EventSink<'_>,
    budget: &Budget,
) -> Answer {
    loop {
        if let Err(interrupt) = budget.check() {
            return Answer::Unknown(interrupt);
        }
        match engine.step(events, budget) {
            Status::Running => {}
            Status::Waiting => return Answer::Unknown(Interrupt::NeedsUser),
            Status::Done(answer) => return answer.checked(&problem.cnf),
            Status::Converted(_) => {
                return Answer::Unknown(Interrupt::Other("a conversion decides nothing".into()));
            }
        }
    }
}
