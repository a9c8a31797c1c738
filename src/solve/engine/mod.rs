//! The steppable engines. Each is one deterministic state machine that emits typed events: the
//! same problem, options and steering give the same steps, which is how a trace steps back.

pub mod cdcl;
pub mod conversion;
mod event;
pub mod lookahead;
mod options;
pub mod resolution;
pub mod splitting;
pub mod view;
pub mod walk;

use std::sync::Arc;

pub use event::{Event, Events};
pub use options::{EngineOption, Options};

use crate::logic::{Budget, Interrupt, Model, Problem, Var};

/// An answer about a [`Problem`], in its own variable numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Sat(Model),
    Unsat,
    Unknown(Interrupt),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    /// Nothing happens until the user steers.
    Waiting,
    Done(Answer),
}

/// A choice that the user makes for an engine.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub enum Steer {
    /// `None` frees the variable.
    Assign {
        var: Var,
        value: Option<bool>,
    },
    Propagate,
    Resolve {
        var: Var,
    },
    Merge,
}

/// Counters by name, in the order in which they are shown.
pub type Stats = Vec<(&'static str, u64)>;

pub trait Engine: Send {
    /// Does one step that a student would follow. A step that can take long checks `budget`.
    fn step(&mut self, events: &mut Events<'_>, budget: &Budget) -> Status;

    /// Makes the user's choice as one step, or says why it cannot be made and changes nothing.
    fn steer(
        &mut self,
        _choice: &Steer,
        _events: &mut Events<'_>,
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

    fn stats(&self) -> Stats;

    /// The current state as the panels draw it.
    fn view(&self, windows: &view::Windows) -> Vec<view::Section>;

    /// Whether the section with this id is worth printing at the end of a narrated run.
    fn recaps(&self, _section: &str) -> bool {
        true
    }

    /// The variable's value in the current partial assignment.
    fn value(&self, _var: Var) -> Option<bool> {
        None
    }

    /// For an engine that rewrites the clauses: what the input says about the variables that
    /// still occur, so that an assignment satisfies these exactly when it extends to a model.
    fn current_clauses(&self) -> Option<crate::logic::Cnf> {
        None
    }
}

/// Builds an engine, or names what is wrong with the options.
pub type Start = fn(Arc<Problem>, &Options) -> Result<Box<dyn Engine>, String>;

pub struct EngineKind {
    pub name: &'static str,
    pub title: &'static str,
    pub options: &'static [EngineOption],
    pub start: Start,
}

pub fn kinds() -> impl Iterator<Item = &'static EngineKind> {
    [splitting::KINDS, lookahead::KINDS, resolution::KINDS, cdcl::KINDS, walk::KINDS]
        .into_iter()
        .flatten()
}

pub fn kind(name: &str) -> Result<&'static EngineKind, String> {
    kinds().find(|kind| kind.name == name).ok_or_else(|| {
        let known: Vec<&str> = kinds().map(|kind| kind.name).collect();
        format!("There is no engine `{name}`; choose from {}.", known.join(", "))
    })
}

/// Starts the engine called `name` with `(option, value)` pairs over its defaults.
pub fn start(
    name: &str,
    problem: Arc<Problem>,
    given: &[(String, String)],
) -> Result<Box<dyn Engine>, String> {
    let kind = kind(name)?;
    (kind.start)(problem, &Options::new(kind, given)?)
}

/// Why an engine that waits has no answer when nobody can steer it.
pub const NEEDS_USER: &str = "this mode needs a user's choices, which only the panel can give";

/// Steps `engine` to its end, and checks a model against `problem` before it is believed.
pub fn run(
    engine: &mut dyn Engine,
    problem: &Problem,
    events: &mut Events<'_>,
    budget: &Budget,
) -> Answer {
    loop {
        if let Err(interrupt) = budget.check() {
            return Answer::Unknown(interrupt);
        }
        match engine.step(events, budget) {
            Status::Running => {}
            Status::Waiting => return Answer::Unknown(Interrupt::Other(NEEDS_USER.to_owned())),
            Status::Done(answer) => return answer.checked(problem),
        }
    }
}

impl Answer {
    /// Turns a model that fails a clause into "unknown": a wrong verdict is worse than none.
    pub fn checked(self, problem: &Problem) -> Answer {
        if let Answer::Sat(model) = &self
            && let Some(clause) = model.first_unsatisfied(&problem.cnf)
        {
            let reason = format!("the solver's model does not satisfy clause {clause}");
            return Answer::Unknown(Interrupt::Other(reason));
        }
        self
    }
}
