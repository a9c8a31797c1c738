//! Each task of an inquiry: what it asks the solver, and how the answer changes the verdict.

use std::sync::Arc;

use super::{Inquiry, News, Task};
use crate::ide::verdict::{Cited, Later, Refuted, Satisfied, State, Verdict};
use crate::logic::words::counted;
use crate::logic::{Budget, Cancel, Interrupt, Model};
use crate::solve::decide::{Core, Plan, Question, Solver, Update};
use crate::solve::engine::Answer;

impl Inquiry {
    /// Blocks until `task` is done or has failed. If it is cancelled, it stays due.
    pub fn perform(&mut self, task: Task, cancel: &Cancel, listener: &mut dyn FnMut(News<'_>)) {
        let time = (!self.is_patient).then_some(self.settings.timeout);
        let budget = Budget::new(time, cancel.clone()).with_memory(self.settings.memory_limit);
        let (problem, pins) = (self.verdict.problem.clone(), self.verdict.pins.clone());
        let question = Question::new(&problem).pinned(&pins);
        let result = match task {
            Task::Decide => self.decide(&question, &budget),
            Task::Core => self.find_core(&question, &budget),
            Task::Claim(index) => self.check_claim(index, &budget),
            Task::NextModel => self.next_model(question, &budget, listener),
            Task::Minimize => self.minimize(&question, &budget, listener),
            Task::Backbone => self.find_backbone(&question, &budget, listener),
        };
        match result {
            Ok(()) | Err(Interrupt::Cancelled) => {}
            Err(reason) if task == Task::NextModel => {
                listener(News::Message(format!("No other model was found, because {reason}.")));
                self.fail(task, reason);
            }
            Err(reason) => self.fail(task, reason),
        }
    }

    pub(super) fn fail(&mut self, task: Task, reason: Interrupt) {
        match (task, &mut self.verdict.state) {
            (Task::Decide, state) => {
                // Every claim includes the premises, so each would only use up its time as well.
                let unknown = Answer::Unknown(reason.clone());
                self.verdict
                    .claims
                    .iter_mut()
                    .for_each(|claim| claim.answer = Some(unknown.clone()));
                *state = State::Unknown(reason);
            }
            (Task::Claim(index), _) => {
                self.verdict.claims[index].answer = Some(Answer::Unknown(reason))
            }
            (Task::Core, State::Unsat(refuted)) => refuted.core = Later::Failed(reason),
            (Task::Minimize, State::Unsat(refuted)) => refuted.shrinking = Later::Failed(reason),
            (Task::Backbone, State::Sat(satisfied)) => satisfied.forced = Later::Failed(reason),
            _ => self.models_wanted = 0,
        }
    }

    fn plan(&self, hint: Model) -> Plan {
        Plan {
            solver: Solver::from_command(&self.settings.solver_command),
            hint,
            wants_core: false,
        }
    }

    fn decide(&mut self, question: &Question<'_>, budget: &Budget) -> Result<(), Interrupt> {
        let hint = self.memory.hint(&self.document, &self.verdict.problem).unwrap_or_default();
        let decision = question.decide(&Plan { wants_core: true, ..self.plan(hint) }, budget);
        self.verdict.state = match decision.answer {
            Answer::Sat(model) => State::Sat(Satisfied::new(model, &self.settings)),
            Answer::Unsat => {
                let word_of = (!decision.has_core()).then(|| decision.by.clone());
                self.refutation = decision.has_core().then_some(decision);
                let shrinking = Later::due_if(self.settings.minimize_core);
                State::Unsat(Refuted { word_of, core: Later::Due, shrinking })
            }
            Answer::Unknown(reason) => return Err(reason),
        };
        Ok(())
    }

    fn find_core(&mut self, question: &Question<'_>, budget: &Budget) -> Result<(), Interrupt> {
        let decision = self.refutation.take();
        let decision = decision.unwrap_or_else(|| question.decide(&Plan::for_core(), budget));
        match (&decision.answer, &self.verdict.state) {
            (Answer::Unknown(reason), _) => return Err(reason.clone()),
            (Answer::Sat(model), State::Unsat(Refuted { word_of, .. })) => {
                let satisfied = Satisfied::new(model.clone(), &self.settings);
                self.verdict.state =
                    State::Sat(Satisfied { denied_by: word_of.clone(), ..satisfied });
            }
            _ => self.show_core(decision.core(budget)?),
        }
        Ok(())
    }

    fn show_core(&mut self, core: Core) {
        if let State::Unsat(refuted) = &mut self.verdict.state {
            if core.minimal {
                refuted.shrinking = Later::Ready(());
            }
            let cited = Cited::new(core, &self.verdict.problem, &self.document);
            (refuted.core, refuted.word_of) = (Later::Ready(Arc::new(cited)), None);
        }
    }

    fn minimize(
        &mut self,
        question: &Question<'_>,
        budget: &Budget,
        listener: &mut dyn FnMut(News<'_>),
    ) -> Result<(), Interrupt> {
        let core = self.verdict.core().expect("a core is shrunk after it is found").core.clone();
        let minimal = question.minimize(&core, budget, &mut |update| match update {
            Update::Progress { done, total } => listener(News::Progress { done, total }),
            Update::Smaller(core) => {
                self.show_core(core);
                listener(News::Verdict(&self.verdict));
            }
        })?;
        self.show_core(minimal);
        Ok(())
    }

    fn find_backbone(
        &mut self,
        question: &Question<'_>,
        budget: &Budget,
        listener: &mut dyn FnMut(News<'_>),
    ) -> Result<(), Interrupt> {
        if let State::Sat(satisfied) = &mut self.verdict.state {
            let forced = question.backbone(&satisfied.model, budget, &mut |update| {
                if let Update::Progress { done, total } = update {
                    listener(News::Progress { done, total });
                }
            })?;
            satisfied.forced = Later::Ready(Arc::new(forced));
        }
        Ok(())
    }

    fn check_claim(&mut self, index: usize, budget: &Budget) -> Result<(), Interrupt> {
        match self.verdict.claims[index].check(&self.document, &self.verdict.pins, budget) {
            Answer::Unknown(reason) => return Err(reason),
            answer => self.verdict.claims[index].answer = Some(answer),
        }
        Ok(())
    }

    fn next_model(
        &mut self,
        mut question: Question<'_>,
        budget: &Budget,
        listener: &mut dyn FnMut(News<'_>),
    ) -> Result<(), Interrupt> {
        let plan = self.plan(Model::default());
        let Verdict { state: State::Sat(satisfied), problem, .. } = &mut self.verdict else {
            unreachable!("only a model has a next one");
        };
        for model in satisfied.earlier.iter().chain([&satisfied.model]) {
            question = question.given(problem.visible(model).map(|lit| !lit));
        }
        let hint = (*satisfied.model).clone();
        match question.decide(&Plan { hint, ..plan }, budget).answer {
            Answer::Sat(next) => {
                satisfied.earlier.push(std::mem::replace(&mut satisfied.model, Arc::new(next)));
            }
            Answer::Unsat if satisfied.earlier.is_empty() => {
                listener(News::Message("This is the only model.".to_owned()));
            }
            Answer::Unsat => {
                let models = counted(satisfied.earlier.len() + 1, "model");
                listener(News::Message(format!(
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
