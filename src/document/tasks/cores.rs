//! The tasks that follow "unsatisfiable".

use std::sync::Arc;

use super::perform::Listener;
use super::{Analysis, Update};
use crate::analysis::core;
use crate::analysis::verdict::{self, Plan, SolverChoice};
use crate::document::{LocatedCore, Pending, Refuted, Satisfied, State, reuse};
use crate::logic::{Answer, Budget, Core, Interrupt};
use crate::sat::Query;

impl Analysis {
    pub(super) fn find_core(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let refutation = self.wanted.refutation.take().or_else(|| self.earlier_refutation());
        let Some(query) = refutation.map_or_else(|| self.refute(budget), |it| Ok(Some(it)))? else {
            return Ok(());
        };
        let core = self.core_from(query, budget).inspect_err(|reason| {
            if *reason != Interrupt::Cancelled {
                self.kept.take_refutation();
            }
        })?;
        // An earlier text's core may not fit the present groups, and then the task stays due.
        core.into_iter().for_each(|core| self.show_core(core));
        Ok(())
    }

    /// Confirms a verdict that came without a proof. If it was wrong, this shows the model.
    fn refute(&mut self, budget: &Budget) -> Result<Option<Query>, Interrupt> {
        let mut query = self.verdict.query();
        // The verdict may have come from a method that succeeds where CaDiCaL does not.
        let plan = Plan { solver: SolverChoice::Portfolio, ..Plan::for_core() };
        match (verdict::decide(&mut query, plan, budget).answer, &self.verdict.state) {
            (Answer::Unknown(reason), _) => Err(reason),
            (Answer::Sat(model), State::Unsat(Refuted { unverified, .. })) => {
                let (satisfied, denied_by) =
                    (Satisfied::new(model, &self.options), unverified.clone());
                self.set_state(State::Sat(Satisfied { denied_by, ..satisfied }));
                Ok(None)
            }
            _ => Ok(Some(query)),
        }
    }

    /// A core may hold pins although the clauses contradict each other by themselves. Then it gives
    /// way to a core without pins, since freeing them would not help.
    pub(super) fn solve_without_pins(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let problem = &self.verdict.problem;
        let hint = self.cache.hint(problem);
        let has_model = self.of_problem.has_model
            || hint.is_some_and(|hint| reuse::model(&hint, problem, &[]).is_some());
        let core = match has_model {
            true => None,
            false => core::find(&mut Query::new(problem.clone()), budget)?,
        };
        self.of_problem.has_model = core.is_none();
        match (core, &mut self.verdict.state) {
            (Some(core), _) => {
                let refuted = Refuted::with_core(core, problem, &self.document, &self.options);
                self.set_state(State::Unsat(refuted));
            }
            (None, State::Unsat(refuted)) => refuted.without_pins = Pending::Ready(()),
            (None, _) => unreachable!("the task is due only once there is a core"),
        }
        Ok(())
    }

    fn show_core(&mut self, core: Core) {
        if let State::Unsat(refuted) = &mut self.verdict.state {
            if core.pins().next().is_some() && refuted.without_pins == Pending::Unasked {
                refuted.without_pins = Pending::Due;
            }
            if core.minimal {
                refuted.shrinking = Pending::Ready(());
            }
            if refuted.blame.ready().is_some() {
                refuted.blame = Pending::Due;
            }
            let located = LocatedCore::new(core, &self.verdict.problem, &self.document);
            (refuted.core, refuted.unverified) = (Pending::Ready(Arc::new(located)), None);
        }
    }

    fn current_core(&self) -> Core {
        self.verdict.core().expect("the task is due only once there is a core").core.clone()
    }

    pub(super) fn minimize(
        &mut self,
        budget: &Budget,
        listener: Listener<'_>,
    ) -> Result<(), Interrupt> {
        let minimal = core::minimize(&mut self.query(), &self.current_core(), budget, |smaller| {
            self.show_core(smaller);
            listener(Update::Verdict(&self.verdict));
        })?;
        self.show_core(minimal);
        Ok(())
    }

    pub(super) fn blame(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let explained = self.verdict.clone().explained(&self.document, budget);
        if budget.cancel.is_cancelled() {
            return Err(Interrupt::Cancelled);
        }
        self.verdict = explained;
        Ok(())
    }
}
