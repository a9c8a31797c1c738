//! What the solver has found out about one version of a document.

mod cited;
mod claims;
mod findings;
mod inquiry;
mod labels;
mod listing;
mod memory;
mod pins;

use std::sync::Arc;

pub use cited::{Cited, allows_proof, core_as_dimacs, items_of, unit_name};
pub use claims::{Claim, claims};
pub use findings::findings;
pub use inquiry::{Inquiry, News, Request, Task};
pub use labels::{lenses, status};
pub use listing::{literal_list, value_lines};

use super::Settings;
use crate::logic::{Cancel, Interrupt, ItemId, Lit, Model, Problem, Var};
use crate::solve::engine::Answer;
use crate::syntax::Document;

/// Cheap to clone. Everything in it holds under its `pins`.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    pub state: State,
    pub pins: Vec<Lit>,
    /// A formula file's goals, or else whether it is valid.
    pub claims: Vec<Claim>,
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
    pub forced: Later<Arc<Model>>,
    /// An external solver that called the clauses unsatisfiable all the same.
    pub denied_by: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Refuted {
    /// The external solver whose word this is, until the embedded one agrees.
    pub word_of: Option<String>,
    pub core: Later<Arc<Cited>>,
    /// The search for a minimal core.
    pub shrinking: Later<()>,
}

/// Something that follows the verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Later<T> {
    Unasked,
    Due,
    Failed(Interrupt),
    Ready(T),
}

/// The verdict with its goals and the proof's core, and a minimal core if the settings ask for
/// one. It blocks until all of that is done or has run out of time.
pub fn decide(document: &Document, settings: &Settings, cancel: Cancel) -> Verdict {
    let mut inquiry = Inquiry::new(document.clone(), Arc::new(settings.clone()));
    inquiry.finish(&cancel);
    inquiry.verdict().clone()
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

    pub fn core(&self) -> Option<&Cited> {
        let State::Unsat(refuted) = &self.state else { return None };
        refuted.core.ready().map(|cited| &**cited)
    }

    pub fn in_core(&self, item: ItemId) -> bool {
        self.core().is_some_and(|cited| cited.items.binary_search(&item).is_ok())
    }

    /// The variable's value in a word or two, for an inlay hint.
    pub fn hint(&self, var: Var) -> Option<&'static str> {
        let pick = |value, yes, no| if value { yes } else { no };
        if let Some(value) = self.pin(var) {
            return Some(pick(value, "pinned true", "pinned false"));
        }
        let value = self.value(var)?;
        Some(match self.is_forced(var) {
            true => pick(value, "forced true", "forced false"),
            false => pick(value, "true", "false"),
        })
    }

    /// The same as a sentence, for a hover.
    pub fn describe(&self, var: Var) -> Option<String> {
        if let Some(value) = self.pin(var) {
            return Some(format!("The variable is pinned {value}; the file is unchanged."));
        }
        let value = self.value(var)?;
        let under_pins = if self.pins.is_empty() { "" } else { " under the pins" };
        Some(match (self.is_forced(var), &self.satisfied()?.forced) {
            (true, _) => format!("The variable is forced: {value} in every model{under_pins}."),
            (false, Later::Ready(_)) => {
                format!("The variable is {value} in the model, and {} in another.", !value)
            }
            (false, _) => format!("The variable is {value} in the model."),
        })
    }

    /// The next piece of work, in the order in which users need the results.
    pub fn due(&self) -> Option<Task> {
        let claim = self.claims.iter().position(|claim| claim.answer.is_none()).map(Task::Claim);
        match &self.state {
            State::Solving => Some(Task::Decide),
            State::Unsat(Refuted { core: Later::Due, .. }) => Some(Task::Core),
            State::Unsat(Refuted { core: Later::Ready(_), shrinking: Later::Due, .. }) => {
                Some(Task::Minimize)
            }
            State::Sat(Satisfied { forced: Later::Due, .. }) => claim.or(Some(Task::Backbone)),
            State::Sat(_) | State::Unknown(_) => claim,
            State::Unsat(_) | State::Absent(_) | State::Unasked => None,
        }
    }

    /// Whether diagnostics are still to come or to change.
    pub fn is_unsettled(&self) -> bool {
        self.due().is_some_and(|task| task != Task::Backbone)
    }

    /// Whether some work ended without a result, so that "keep going" makes sense.
    pub fn is_unfinished(&self) -> bool {
        let is_open = |claim: &Claim| matches!(claim.answer, Some(Answer::Unknown(_)));
        match &self.state {
            State::Unasked | State::Unknown(_) => true,
            State::Sat(satisfied) => {
                satisfied.forced.has_failed() || self.claims.iter().any(is_open)
            }
            State::Unsat(refuted) => refuted.core.has_failed() || refuted.shrinking.has_failed(),
            State::Solving | State::Absent(_) => false,
        }
    }
}

impl<T> Later<T> {
    pub fn ready(&self) -> Option<&T> {
        if let Later::Ready(result) = self { Some(result) } else { None }
    }

    fn due_if(is_wanted: bool) -> Later<T> {
        if is_wanted { Later::Due } else { Later::Unasked }
    }

    fn has_failed(&self) -> bool {
        matches!(self, Later::Failed(_))
    }

    fn retry(&mut self) {
        if self.has_failed() {
            *self = Later::Due;
        }
    }
}

impl<T> From<Result<T, Interrupt>> for Later<T> {
    fn from(result: Result<T, Interrupt>) -> Later<T> {
        result.map_or_else(Later::Failed, Later::Ready)
    }
}

impl Satisfied {
    fn new(model: Model, settings: &Settings) -> Satisfied {
        let forced = Later::due_if(settings.backbone);
        Satisfied { model: Arc::new(model), earlier: Vec::new(), forced, denied_by: None }
    }
}
