//! The tasks that follow "satisfiable".

use std::mem;
use std::sync::Arc;

use super::perform::Listener;
use super::{Analysis, Update};
use crate::analysis::backbone;
use crate::analysis::count::{self, Counting, Over};
use crate::analysis::optimum::{self, Optimum, Solution};
use crate::analysis::verdict::{self, Plan, SolverChoice};
use crate::document::backbones::Found;
use crate::document::{Pending, Satisfied, State, Task, Verdict, live};
use crate::logic::words::counted;
use crate::logic::{Budget, Cnf, Interrupt, Lit, Model, cost_text};
use crate::sat::Query;

/// Models differ in at most this many of the variables that no clause has, of which a header can
/// declare billions. That is enough for more models than anyone steps through.
const MAX_UNUSED: usize = 64;

impl Analysis {
    fn satisfied(&mut self) -> &mut Satisfied {
        let State::Sat(satisfied) = &mut self.verdict.state else {
            unreachable!("the task is due only when there is a model");
        };
        satisfied
    }

    fn counting(&mut self) -> Result<Arc<Counting>, Interrupt> {
        let known = self.of_problem.counting.clone().map(Ok);
        let new = || Counting::new(&self.verdict.problem, Over::Main).map(Arc::new);
        let counting = known.unwrap_or_else(new).map_err(|reason| {
            Interrupt::Other(format!("of this: {}", reason.trim_end_matches('.')))
        })?;
        Ok(self.of_problem.counting.insert(counting).clone())
    }

    /// For each of `known`, the clause that makes a model differ from it in a variable that counts.
    fn blocking_clauses(&mut self, known: &[Arc<Model>]) -> Result<Cnf, Interrupt> {
        let (counting, shown) = (self.counting()?, self.satisfied().model.clone());
        let used = shown.literals().iter().map(|lit| lit.var()).filter(|&var| counting.counts(var));
        let unused = counting.variables().filter(|&var| shown.value(var).is_none());
        let vars: Vec<_> = used.chain(unused.take(MAX_UNUSED)).collect();
        // A variable without a value is shown as false.
        let differ = |model: &Arc<Model>| -> Vec<Lit> {
            vars.iter().map(|var| var.lit(!model.is_true(var.positive()))).collect()
        };
        Ok(known.iter().map(differ).collect())
    }

    /// A model that differs from all of `known`. Once one of least cost is on show, it costs no more.
    fn other_model(
        &mut self,
        known: &[Arc<Model>],
        budget: &Budget,
    ) -> Result<Option<Model>, Interrupt> {
        let blocking = self.blocking_clauses(known)?;
        if let Some(best) = self.satisfied().best().cloned() {
            let Verdict { problem, pins, .. } = &self.verdict;
            let found = optimum::within_cost(problem, pins, &blocking, &best.cost, budget)?;
            return Ok(found.map(|solution| solution.model));
        }
        let hint = (*self.satisfied().model).clone();
        let mut query =
            blocking.clauses().fold(self.verdict.query(), |query, it| query.given(it.to_vec()));
        let quick = self.kept.solve(&query, &hint, budget)?;
        // "No other model" is a claim that an outside solver could not back up.
        let plan = Plan { solver: SolverChoice::Portfolio, hint, wants_core: false };
        quick.unwrap_or_else(|| verdict::decide(&mut query, plan, budget).answer).into_model()
    }

    pub(super) fn check_uniqueness(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let known = [self.satisfied().model.clone()];
        let is_unique = self.other_model(&known, budget)?.is_none();
        let count_follows = self.counting()?.counts_own_models();
        let satisfied = self.satisfied();
        satisfied.is_unique = Pending::Ready(is_unique);
        if is_unique && count_follows {
            satisfied.count = Pending::Unasked;
        }
        Ok(())
    }

    pub(super) fn count(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let (counting, facts) = (self.counting()?, &mut self.of_problem);
        let count = count::count(&counting, &self.verdict.pins, facts.compiled.as_ref(), budget);
        if count.limit == Some(Interrupt::Cancelled) {
            return Err(Interrupt::Cancelled);
        }
        facts.compiled = count.compiled.clone().or(facts.compiled.take());
        // Its copy of the clauses is worth keeping only together with a compiled form.
        facts.counting.take_if(|_| facts.compiled.is_none());
        self.satisfied().count = Pending::Ready(count);
        Ok(())
    }

    pub(super) fn next_model(
        &mut self,
        budget: &Budget,
        listener: Listener<'_>,
    ) -> Result<(), Interrupt> {
        let Satisfied { earlier, model, later, .. } = self.satisfied().clone();
        let next = match later.last() {
            Some(_) => self.satisfied().later.pop(),
            None => self.other_model(&[earlier, vec![model]].concat(), budget)?.map(Arc::new),
        };
        self.wanted.models -= 1;
        self.satisfied().is_chosen = true;
        let (problem, document) = (self.verdict.problem.clone(), self.document.clone());
        let (names, satisfied) = (document.shown_names(), self.satisfied());
        let (kind, cost) = (satisfied.kind_of_model(), satisfied.best().map(|it| it.cost.clone()));
        let message = match next {
            Some(next) => {
                let left = satisfied.show(next);
                satisfied.earlier.push(left);
                let changed = problem.main_literals(&satisfied.changed);
                let of =
                    satisfied.model_count().map_or(String::new(), |total| format!(" of {total}"));
                format!("Model {}{of}: now {}.", satisfied.number(), names.settings(&changed))
            }
            None if satisfied.earlier.is_empty() => format!("This is the only {kind}."),
            None => {
                let models = counted(satisfied.number(), kind);
                let mut earlier = mem::take(&mut satisfied.earlier).into_iter();
                let last = satisfied.show(earlier.next().expect("there are earlier models"));
                satisfied.later = [last].into_iter().chain(earlier.rev()).collect();
                format!("That was the last of {models}; this is the first again.")
            }
        };
        self.evaluate_cost();
        let satisfied = self.satisfied();
        let message = match satisfied.solution.clone() {
            // An unfinished search can meet a better model here, from which stepping starts anew.
            Some(shown) if cost.is_some_and(|cost| shown.cost < cost) => {
                satisfied.restart_from(shown.model.clone());
                format!("This model is better: it costs {}.", cost_text(&shown.cost))
            }
            Some(shown) => format!("{message} It costs {}.", cost_text(&shown.cost)),
            None => message,
        };
        // A panel shows the number and the change by itself.
        if !self.is_watched || self.satisfied().earlier.is_empty() {
            listener(Update::Message(message));
        }
        Ok(())
    }

    pub(super) fn previous_model(&mut self) {
        if let State::Sat(satisfied) = &mut self.verdict.state
            && let Some(previous) = satisfied.earlier.pop()
        {
            let left = satisfied.show(previous);
            satisfied.later.push(left);
            self.evaluate_cost();
        }
    }

    /// A counterexample has no helper variables, so the solver completes it to a model.
    pub(super) fn show_counterexample(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let values = self.wanted.counterexample.clone().expect("the task is due only with one");
        let pins = [&self.verdict.pins, values.literals()].concat();
        let mut query = Query::new(self.verdict.problem.clone()).pinned(&pins);
        let model = verdict::decide(&mut query, Plan::default(), budget).answer.into_model()?;
        let fault = || Interrupt::Other("the counterexample is no model".to_owned());
        let model = model.ok_or_else(fault)?;
        self.satisfied().restart_from(pins.iter().chain(model.literals()).copied().collect());
        (self.wanted.counterexample, self.satisfied().is_chosen) = (None, true);
        Ok(())
    }

    /// Gives the model on show its own cost, and values for the variables of soft clauses alone.
    pub(super) fn evaluate_cost(&mut self) {
        if let Verdict { state: State::Sat(satisfied), problem, .. } = &mut self.verdict
            && problem.objective.is_some()
            && self.options.optimize
        {
            let solution = Solution::of(problem, &satisfied.model, []);
            let values = satisfied.model.literals().iter().chain(solution.model.literals());
            satisfied.model = Arc::new(values.copied().collect());
            satisfied.solution = Some(Arc::new(solution));
        }
    }

    pub(super) fn find_backbone(&mut self, task: Task, budget: &Budget) -> Result<(), Interrupt> {
        let pins = if task == Task::Backbone { self.verdict.pins.clone() } else { Vec::new() };
        let is_of_file = pins.is_empty();
        let forced = self.forced_under(pins, budget)?;
        if is_of_file {
            self.of_problem.forced = Some(forced.clone());
        }
        let satisfied = self.satisfied();
        *if task == Task::Backbone {
            &mut satisfied.forced
        } else {
            &mut satisfied.forced_by_file
        } = Pending::Ready(forced);
        Ok(())
    }

    fn forced_under(&mut self, pins: Vec<Lit>, budget: &Budget) -> Result<Arc<Model>, Interrupt> {
        let (problem, model) = (self.verdict.problem.clone(), self.satisfied().model.clone());
        let mut query = match pins == self.verdict.pins {
            true => self.query(),
            false => Query::new(problem.clone()).pinned(&pins),
        };
        // What is kept for the next edit holds on to a version of the clauses.
        if self.is_once || problem.cnf.literals().len() > *live::SIZES.end() {
            return backbone::find(&mut query, &model, budget).map(Arc::new);
        }
        let known = self.cache.backbones.known(&problem, &pins);
        let (forced, witnesses) = backbone::update(&mut query, &model, known, budget)?;
        let forced = Arc::new(forced);
        self.cache.backbones.store(Found { problem, pins, forced: forced.clone(), witnesses });
        Ok(forced)
    }

    pub(super) fn optimize(
        &mut self,
        budget: &Budget,
        listener: Listener<'_>,
    ) -> Result<(), Interrupt> {
        let (problem, pins) = (self.verdict.problem.clone(), self.verdict.pins.clone());
        let found = optimum::find(&problem, &pins, budget, |better| {
            self.show_best(better);
            listener(Update::Verdict(&self.verdict));
        });
        match found.map_err(Interrupt::Other)? {
            Optimum::Found(best) => self.show_best(&best),
            Optimum::Unfinished { lower_bound, reason, .. } => {
                self.satisfied().lower_bound = Some(lower_bound.into());
                return Err(reason);
            }
            Optimum::Infeasible => {
                return Err(Interrupt::Other("the optimiser found no model".to_owned()));
            }
        }
        self.satisfied().optimizing = Pending::Ready(());
        Ok(())
    }

    fn show_best(&mut self, solution: &Solution) {
        let satisfied = self.satisfied();
        // A search that starts again, after a pause or with more time, may first find worse ones.
        if satisfied.best().is_none_or(|best| solution.cost < best.cost) {
            (satisfied.solution, satisfied.is_best) = (Some(Arc::new(solution.clone())), true);
            satisfied.restart_from(solution.model.clone());
        }
    }
}

impl Satisfied {
    /// Puts `next` on show, notes what that changes, and returns the model that was on show.
    fn show(&mut self, next: Arc<Model>) -> Arc<Model> {
        let is_new = |lit: &&Lit| self.model.is_true(lit.var().positive()) != lit.is_positive();
        let dropped = self
            .model
            .literals()
            .iter()
            .filter(|lit| lit.is_positive() && next.value(lit.var()).is_none());
        self.changed = Arc::new(
            next.literals()
                .iter()
                .filter(is_new)
                .copied()
                .chain(dropped.map(|&lit| !lit))
                .collect(),
        );
        mem::replace(&mut self.model, next)
    }

    /// Makes `model` the first one, from which the user steps on.
    pub(super) fn restart_from(&mut self, model: Model) {
        (self.model, self.earlier, self.later, self.changed) =
            (Arc::new(model), Vec::new(), Vec::new(), Arc::default());
    }
}
