//! What the solver has found out about one version of a document.

use std::sync::Arc;

use bigdecimal::BigDecimal;

use super::diff::Diff;
use super::{Blame, LocatedCore, Options, Pending, Pins, Sections, Task};
use crate::analysis::count::{Amount, Count, Share};
use crate::analysis::optimum::Solution;
use crate::analysis::quantified::Truth;
use crate::document::Goal;
use crate::logic::{Answer, Core, Interrupt, ItemId, Lit, Model, Problem, Var};
use crate::sat::{Decision, Query};
use crate::syntax::Document;

/// Cheap to clone. Everything in it holds under its `pins`.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    pub(crate) state: State,
    pub pins: Vec<Lit>,
    /// Who has decided it and with how much work, unless an earlier verdict was reused.
    pub(crate) decision: Option<Arc<Decision>>,
    /// A formula file's goals, or else whether it is valid.
    pub goals: Vec<Goal>,
    /// The premises that the state is about.
    pub problem: Arc<Problem>,
    /// Made only while a panel shows them, or while one of them is trusted or off.
    pub(crate) sections: Arc<Sections>,
    /// The search for the document's structure, which the document itself keeps.
    pub(crate) structure: Pending<()>,
    /// The pins as the user gave them. Unlike `pins`, these are there even with no verdict.
    pub(crate) held_pins: Pins,
    /// The items that the answer checked last makes false.
    pub(crate) falsified: Arc<[ItemId]>,
    /// The comparison with another text, which does not depend on the pins.
    pub(crate) diff: Pending<Diff>,
    /// Where the model on show tells two files apart: the variables of the rules that it breaks, ascending.
    pub(crate) at_fault: Option<Arc<[Var]>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum State {
    #[default]
    Solving,
    /// The document can have no verdict, for this reason.
    Absent(String),
    /// Solving is switched off, and the user has not asked for it.
    Unasked,
    Unknown(Interrupt),
    Sat(Satisfied),
    Unsat(Refuted),
    /// The truth value of a quantified formula.
    Quantified(Truth),
}

#[derive(Clone, Debug, Default)]
pub struct Satisfied {
    pub model: Arc<Model>,
    /// The models that the user has stepped past.
    pub earlier: Vec<Arc<Model>>,
    /// The models that the user has stepped back from, the nearest last.
    pub later: Vec<Arc<Model>>,
    /// Whether the user has asked for a model, by stepping to it or as a goal's counterexample.
    pub is_chosen: bool,
    /// The literals that the last step from model to model has made true.
    pub changed: Arc<Model>,
    /// The literals that hold in every model.
    pub forced: Pending<Arc<Model>>,
    /// Until those are found: the ones that were forced before clauses or pins were added.
    pub still_forced: Arc<Model>,
    /// `forced` without the pins. It is computed only for a panel, and only when there are pins.
    pub forced_by_file: Pending<Arc<Model>>,
    pub is_unique: Pending<bool>,
    /// At a limit this is ready too, and holds a lower bound.
    pub count: Pending<Count>,
    /// In a file with soft clauses, what the model on show costs.
    pub solution: Option<Arc<Solution>>,
    /// The search for the least cost.
    pub optimizing: Pending<()>,
    /// What no model can cost less than, once that search has ended at a limit.
    pub lower_bound: Option<Arc<BigDecimal>>,
    /// Whether the model on show is as good as any that this search has found.
    pub is_best: bool,
    /// An external solver that called the clauses unsatisfiable all the same.
    pub denied_by: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Refuted {
    /// The outside solver that gave this verdict, until the embedded one has confirmed it.
    pub unverified: Option<String>,
    pub core: Pending<Arc<LocatedCore>>,
    /// For a core with pins: the check that the problem has a model without them. Only once it is
    /// ready are the pins known to be at fault.
    pub without_pins: Pending<()>,
    /// The search for a minimal core.
    pub shrinking: Pending<()>,
    /// The search for a minimal set of sections, which is the first part of finding the blame.
    pub among_sections: Pending<()>,
    /// It is computed only for a panel.
    pub blame: Pending<Arc<Blame>>,
}

impl Verdict {
    /// For a model that was found in some other way than by solving for a verdict.
    pub(crate) fn showing(problem: Arc<Problem>, pins: &[Lit], model: Model) -> Verdict {
        let state = State::Sat(Satisfied::new(model, &Options::default()));
        Verdict { state, problem, pins: pins.to_vec(), ..Verdict::default() }
    }

    /// `sat`, `unsat`, `unknown` or `none`.
    pub fn name(&self) -> &'static str {
        match self.state {
            State::Sat(_) => "sat",
            State::Unsat(_) => "unsat",
            State::Quantified(Truth { is_true, .. }) => {
                if is_true {
                    "sat"
                } else {
                    "unsat"
                }
            }
            State::Unknown(_) => "unknown",
            State::Solving | State::Absent(_) | State::Unasked => "none",
        }
    }

    pub fn satisfied(&self) -> Option<&Satisfied> {
        if let State::Sat(satisfied) = &self.state { Some(satisfied) } else { None }
    }

    /// A query about the premises under the pins.
    pub(crate) fn query(&self) -> Query {
        Query::new(self.problem.clone()).pinned(&self.pins)
    }

    pub fn has_model(&self) -> bool {
        self.satisfied().is_some()
    }

    /// The variable's value in the model on show.
    pub(crate) fn value(&self, var: Var) -> Option<bool> {
        self.satisfied()?.model.value(var).filter(|_| !self.problem.internal.contains(&var))
    }

    /// Whether the variable is known to have the same value in every model.
    pub fn is_forced(&self, var: Var) -> bool {
        let forced = self.satisfied().map(|it| it.forced.ready().unwrap_or(&it.still_forced));
        forced.is_some_and(|forced| forced.value(var).is_some())
    }

    /// Whether the variable is known to be forced without the pins too.
    pub(crate) fn is_forced_by_file(&self, var: Var) -> Option<bool> {
        let satisfied = self.satisfied()?;
        let forced =
            if self.pins.is_empty() { &satisfied.forced } else { &satisfied.forced_by_file };
        Some(forced.ready()?.value(var).is_some())
    }

    pub(crate) fn share(&self, var: Var) -> Option<Share> {
        self.satisfied()?.count.ready()?.share(var)
    }

    pub(crate) fn pin(&self, var: Var) -> Option<bool> {
        self.pins.iter().find(|pin| pin.var() == var).map(|pin| pin.is_positive())
    }

    pub(crate) fn goal(&self, item: ItemId) -> Option<&Goal> {
        let index = self.goals.binary_search_by_key(&Some(item), |goal| goal.statement);
        Some(&self.goals[index.ok()?])
    }

    /// The values that have shown this goal not to be entailed.
    pub(super) fn counterexample(&self, item: ItemId) -> Option<&Model> {
        if let Some(Answer::Sat(model)) = &self.goal(item)?.answer { Some(model) } else { None }
    }

    pub fn core(&self) -> Option<&LocatedCore> {
        let State::Unsat(refuted) = &self.state else { return None };
        refuted.core.ready().map(|located| &**located)
    }

    /// The pins of the core, unless the problem may yet prove to have no model without them.
    pub(crate) fn clashing_pins(&self) -> Vec<Lit> {
        match (&self.state, self.core()) {
            (State::Unsat(refuted), Some(located)) if refuted.without_pins != Pending::Due => {
                located.core.pins().collect()
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn in_core(&self, item: ItemId) -> bool {
        self.core().is_some_and(|located| located.items.binary_search(&item).is_ok())
    }

    /// The next piece of work, in the order in which users need the results.
    pub(crate) fn due(&self) -> Option<Task> {
        let is_unsat = matches!(self.state, State::Unsat(_));
        let is_due = |goal: &Goal| goal.answer.is_none() && !(is_unsat && goal.statement.is_none());
        let goal = self.goals.iter().position(is_due).map(Task::Goal);
        let diff =
            self.diff.ready().map_or(self.diff.task(Task::Diff), |it| it.forced.task(Task::Diff));
        // A comparison goes by the main variables, and so directly follows the structure.
        let structure = self.structure.task(Task::Structure).or(diff);
        match &self.state {
            State::Solving => Some(Task::Decide),
            State::Unsat(refuted) => match refuted.core {
                Pending::Due => Some(Task::Core),
                Pending::Ready(_) => (refuted.without_pins.task(Task::WithoutPins))
                    .or(goal)
                    .or(refuted.shrinking.task(Task::Minimize))
                    .or(structure)
                    .or(refuted.blame.task(Task::Blame)),
                Pending::Failed(_) | Pending::Unasked => goal.or(structure),
            },
            State::Sat(satisfied) => goal
                .or(satisfied.optimizing.task(Task::Optimize))
                .or(structure)
                .or_else(|| satisfied.due()),
            State::Unknown(_) => goal.or(structure),
            State::Unasked => structure,
            State::Absent(_) | State::Quantified(_) => None,
        }
    }

    /// Whether diagnostics are still to come or to change.
    pub(crate) fn is_unsettled(&self) -> bool {
        use Task::{Core, Decide, Goal, Minimize, Optimize, WithoutPins};
        matches!(self.due(), Some(Decide | Core | WithoutPins | Goal(_) | Minimize | Optimize))
    }

    /// More time does not help where the files cannot be compared at all.
    pub(crate) fn has_unfinished_diff(&self) -> bool {
        match &self.diff {
            Pending::Ready(diff) => diff.limit.is_some() || diff.forced.failure().is_some(),
            Pending::Failed(reason) => !matches!(reason, Interrupt::Other(_)),
            Pending::Unasked | Pending::Due => false,
        }
    }

    /// Whether some work ended without a result, so that "keep going" makes sense.
    pub(crate) fn is_unfinished(&self) -> bool {
        let is_open = |goal: &Goal| matches!(goal.answer, Some(Answer::Unknown(_)));
        match &self.state {
            _ if self.has_unfinished_diff() => true,
            State::Unasked | State::Unknown(_) => true,
            State::Sat(satisfied) => satisfied.clone().retry() || self.goals.iter().any(is_open),
            State::Unsat(refuted) => refuted.clone().retry(),
            State::Solving | State::Absent(_) | State::Quantified(_) => false,
        }
    }
}

impl Satisfied {
    pub(super) fn new(model: Model, options: &Options) -> Satisfied {
        Satisfied {
            model: Arc::new(model),
            forced: Pending::due_if(options.backbone),
            ..Satisfied::default()
        }
    }

    /// How many models there are, once an exact count of them says so.
    pub(super) fn model_count(&self) -> Option<&Amount> {
        let count = self.count.ready().filter(|it| it.limit.is_none() && it.counts_own_models())?;
        Some(&count.total)
    }

    /// The model on show with its cost, if no better one has been found by searching for one.
    pub fn best(&self) -> Option<&Arc<Solution>> {
        self.solution.as_ref().filter(|_| self.is_best)
    }

    /// What the models are called among which the user steps.
    pub(crate) fn kind_of_model(&self) -> &'static str {
        match (self.is_best, &self.optimizing) {
            (false, _) => "model",
            (true, Pending::Ready(())) => "optimal model",
            (true, _) => "equally good model",
        }
    }

    pub(crate) fn is_only_model(&self) -> bool {
        self.is_unique == Pending::Ready(true)
            || self.model_count().and_then(Amount::to_u64) == Some(1)
    }

    /// Which model is on show, counted from 1.
    pub fn number(&self) -> usize {
        self.earlier.len() + 1
    }

    fn due(&self) -> Option<Task> {
        // With no check for uniqueness before it, a count comes from a compiled form and is quick.
        let is_quick = matches!(self.is_unique, Pending::Unasked);
        (self.is_unique.task(Task::Uniqueness))
            .or(self.count.task(Task::Count).filter(|_| is_quick))
            .or(self.forced.task(Task::Backbone))
            .or(self.forced_by_file.task(Task::FileBackbone))
            .or(self.count.task(Task::Count))
    }

    /// Makes all that ended at a limit due again, and returns whether there was any.
    pub(super) fn retry(&mut self) -> bool {
        if let Some(reason) = self.count.ready().and_then(|count| count.limit.clone()) {
            self.count = Pending::Failed(reason);
        }
        self.forced.retry()
            | self.forced_by_file.retry()
            | self.is_unique.retry()
            | self.count.retry()
            | self.optimizing.retry()
    }
}

impl Refuted {
    pub(super) fn without_core(options: &Options) -> Refuted {
        let shrinking = Pending::due_if(options.minimize_core);
        let (without_pins, among_sections, blame) = Default::default();
        Refuted {
            unverified: None,
            core: Pending::due_if(options.core),
            without_pins,
            shrinking,
            among_sections,
            blame,
        }
    }

    pub(super) fn with_core(
        core: Core,
        problem: &Problem,
        document: &Document,
        options: &Options,
    ) -> Refuted {
        let shrinking = Pending::due_if(options.minimize_core && !core.minimal);
        let without_pins = Pending::due_if(core.pins().next().is_some());
        let core = Pending::Ready(Arc::new(LocatedCore::new(core, problem, document)));
        Refuted { core, without_pins, shrinking, ..Refuted::without_core(options) }
    }

    pub(super) fn retry(&mut self) -> bool {
        if let (Some(_), Some(reason)) = (self.blame.ready(), self.among_sections.failure()) {
            self.blame = Pending::Failed(reason.clone());
        }
        self.core.retry() | self.without_pins.retry() | self.shrinking.retry() | self.blame.retry()
    }
}
