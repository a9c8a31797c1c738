//! Each task of an analysis: what it asks the solver, and how the answer changes the verdict.

use std::sync::Arc;

use super::{Analysis, Update};
use crate::analysis::document::{LocatedCore, Pending, Refuted, Satisfied, State, Task, Verdict};
use crate::analysis::verdict::{self, Plan};
use crate::analysis::{backbone, core};
use crate::logic::words::counted;
use crate::logic::{Answer, Budget, Core, Interrupt, Model};
use crate::sat::Query;

impl Analysis {
    /// Blocks until `task` is done or has failed. If it is cancelled, it stays due.
    pub fn perform(&mut self, task: Task, budget: &Budget, listener: &mut dyn FnMut(Update<'_>)) {
        let mut query = self.verdict.query();
        let result = match task {
            Task::Decide => self.decide(query, budget),
            Task::Core => self.find_core(query, budget),
            Task::Goal(index) => self.check_goal(index, budget),
            Task::NextModel => self.next_model(query, budget, listener),
            Task::Minimize => self.minimize(&mut query, budget, listener),
            Task::Backbone => self.find_backbone(&mut query, budget),
        };
        match result {
            Ok(()) | Err(Interrupt::Cancelled) => {}
            Err(reason) if task == Task::NextModel => {
                listener(Update::Message(format!("No other model was found, because {reason}.")));
                self.fail(task, reason);
            }
            Err(reason) => self.fail(task, reason),
        }
    }

    pub(super) fn fail(&mut self, task: Task, reason: Interrupt) {
        match (task, &mut self.verdict.state) {
            (Task::Decide, state) => {
                // Every goal includes the premises, so each would only use up its time as well.
                let unknown = Answer::Unknown(reason.clone());
                self.verdict.goals.iter_mut().for_each(|it| it.answer = Some(unknown.clone()));
                *state = State::Unknown(reason);
            }
            (Task::Goal(index), _) => {
                self.verdict.goals[index].answer = Some(Answer::Unknown(reason))
            }
            (Task::Core, State::Unsat(refuted)) => refuted.core = Pending::Failed(reason),
            (Task::Minimize, State::Unsat(refuted)) => refuted.shrinking = Pending::Failed(reason),
            (Task::Backbone, State::Sat(satisfied)) => satisfied.forced = Pending::Failed(reason),
            _ => self.models_wanted = 0,
        }
    }

    fn plan(&self, hint: Model, wants_core: bool) -> Plan {
        Plan { solver: self.options.solver.clone(), hint, wants_core }
    }

    fn decide(&mut self, mut query: Query, budget: &Budget) -> Result<(), Interrupt> {
        let hint = self.cache.hint(&self.document, &self.verdict.problem).unwrap_or_default();
        let decision = verdict::decide(&mut query, self.plan(hint, true), budget);
        self.verdict.state = match decision.answer {
            Answer::Sat(model) => State::Sat(Satisfied::new(model, &self.options)),
            Answer::Unsat => {
                let unverified = decision.is_external.then_some(decision.by);
                self.refutation = (!decision.is_external).then_some(query);
                let shrinking = Pending::due_if(self.options.minimize_core);
                State::Unsat(Refuted { unverified, core: Pending::Due, shrinking })
            }
            Answer::Unknown(reason) => return Err(reason),
        };
        Ok(())
    }

    fn find_core(&mut self, mut query: Query, budget: &Budget) -> Result<(), Interrupt> {
        let (answer, mut query) = match self.refutation.take() {
            Some(refuted) => (Answer::Unsat, refuted),
            None => (verdict::decide(&mut query, Plan::for_core(), budget).answer, query),
        };
        match (answer, &self.verdict.state) {
            (Answer::Unknown(reason), _) => return Err(reason),
            (Answer::Sat(model), State::Unsat(Refuted { unverified, .. })) => {
                let (satisfied, denied_by) =
                    (Satisfied::new(model, &self.options), unverified.clone());
                self.verdict.state = State::Sat(Satisfied { denied_by, ..satisfied });
            }
            _ => self.show_core(core::of_proof(&mut query, budget)?),
        }
        Ok(())
    }

    fn show_core(&mut self, core: Core) {
        if let State::Unsat(refuted) = &mut self.verdict.state {
            if core.minimal {
                refuted.shrinking = Pending::Ready(());
            }
            let located = LocatedCore::new(core, &self.verdict.problem, &self.document);
            (refuted.core, refuted.unverified) = (Pending::Ready(Arc::new(located)), None);
        }
    }

    fn minimize(
        &mut self,
        query: &mut Query,
        budget: &Budget,
        listener: &mut dyn FnMut(Update<'_>),
    ) -> Result<(), Interrupt> {
        let core = self.verdict.core().expect("a core is shrunk after it is found").core.clone();
        let minimal = core::minimize(query, &core, budget, |smaller| {
            self.show_core(smaller);
            listener(Update::Verdict(&self.verdict));
        })?;
        self.show_core(minimal);
        Ok(())
    }

    fn find_backbone(&mut self, query: &mut Query, budget: &Budget) -> Result<(), Interrupt> {
        if let State::Sat(satisfied) = &mut self.verdict.state {
            let forced = backbone::find(query, &satisfied.model, budget)?;
            satisfied.forced = Pending::Ready(Arc::new(forced));
        }
        Ok(())
    }

    fn check_goal(&mut self, index: usize, budget: &Budget) -> Result<(), Interrupt> {
        match self.verdict.goals[index].check(&self.document, &self.verdict.pins, budget) {
            Answer::Unknown(reason) => return Err(reason),
            answer => self.verdict.goals[index].answer = Some(answer),
        }
        Ok(())
    }

    fn next_model(
        &mut self,
        mut query: Query,
        budget: &Budget,
        listener: &mut dyn FnMut(Update<'_>),
    ) -> Result<(), Interrupt> {
        let plan = self.plan(Model::default(), false);
        let Verdict { state: State::Sat(satisfied), problem, .. } = &mut self.verdict else {
            unreachable!("only a model has a next one");
        };
        for model in satisfied.earlier.iter().chain([&satisfied.model]) {
            query = query.given(problem.visible(model).map(|lit| !lit));
        }
        let hint = (*satisfied.model).clone();
        match verdict::decide(&mut query, Plan { hint, ..plan }, budget).answer {
            Answer::Sat(next) => {
                satisfied.earlier.push(std::mem::replace(&mut satisfied.model, Arc::new(next)));
            }
            Answer::Unsat if satisfied.earlier.is_empty() => {
                listener(Update::Message("This is the only model.".to_owned()));
            }
            Answer::Unsat => {
                let models = counted(satisfied.earlier.len() + 1, "model");
                listener(Update::Message(format!(
                    "That was the last of {models}; this is the first again."
                )));
                satisfied.model = std::mem::take(&mut satisfied.earlier).swap_remove(0);
            }
            Answer::Unknown(reason) => return Err(reason),
        }
        self.models_wanted -= 1;
        Ok(())
    }
}
