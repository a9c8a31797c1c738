//! Running one task of an analysis, and the tasks that find the verdict and check the goals.

use super::{Analysis, Update};
use crate::analysis::document::goals::{Checker, answer};
use crate::analysis::document::{Pending, Refuted, Satisfied, State, Task, Verdict};
use crate::analysis::verdict::Plan;
use crate::analysis::{quantified, verdict};
use crate::logic::{Answer, Budget, Interrupt};
use crate::syntax::Dialect;

pub(super) type Listener<'a> = &'a mut dyn FnMut(Update<'_>);

impl Analysis {
    /// Blocks until `task` is done or has failed. If it is cancelled, it stays due.
    pub fn perform(&mut self, task: Task, budget: &Budget, listener: Listener<'_>) {
        let result = match task {
            Task::Decide => self.decide(budget),
            Task::Core => self.find_core(budget),
            Task::WithoutPins => self.solve_without_pins(budget),
            Task::Counterexample => self.show_counterexample(budget),
            Task::Goal(index) => self.check_goal(index, budget),
            Task::NextModel => self.next_model(budget, listener),
            Task::Verify => self.verify(budget, listener),
            Task::Minimize => self.minimize(budget, listener),
            Task::Blame => self.blame(budget),
            Task::Optimize => self.optimize(budget, listener),
            Task::Uniqueness => self.check_uniqueness(budget),
            Task::Backbone | Task::FileBackbone => self.find_backbone(task, budget),
            Task::Count => self.count(budget),
            Task::Preload => self.preload(budget),
        };
        let Some(reason) = result.err().filter(|reason| *reason != Interrupt::Cancelled) else {
            return;
        };
        match task {
            Task::NextModel | Task::Counterexample => {
                listener(Update::Message(format!("No other model was found, because {reason}.")))
            }
            Task::Verify => {
                listener(Update::Message(format!("The answer was not checked, because {reason}.")))
            }
            _ => {}
        }
        self.fail(task, reason);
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
            (Task::Core, State::Unsat(it)) => it.core = Pending::Failed(reason),
            (Task::WithoutPins, State::Unsat(it)) => it.without_pins = Pending::Failed(reason),
            (Task::Counterexample, _) => self.wanted.counterexample = None,
            (Task::Minimize, State::Unsat(it)) => it.shrinking = Pending::Failed(reason),
            (Task::Blame, State::Unsat(it)) => it.blame = Pending::Failed(reason),
            (Task::Optimize, State::Sat(it)) => it.optimizing = Pending::Failed(reason),
            (Task::Uniqueness, State::Sat(it)) => it.is_unique = Pending::Failed(reason),
            (Task::Backbone, State::Sat(it)) => it.forced = Pending::Failed(reason),
            (Task::FileBackbone, State::Sat(it)) => it.forced_by_file = Pending::Failed(reason),
            (Task::Count, State::Sat(it)) => it.count = Pending::Failed(reason),
            (Task::Preload, _) => {}
            _ => (self.wanted.models, self.wanted.answer) = (0, None),
        }
    }

    fn decide(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        if self.document.dialect() == Dialect::Qdimacs {
            let truth = quantified::decide(&self.document, &self.options.qbf_command, budget)?;
            self.verdict.state = State::Quantified(truth);
            return Ok(());
        }
        if self.asks_kept_workers() {
            // Without an answer the task stays due, so that the portfolio gets a whole time limit.
            self.wanted.fresh_solve = true;
            return self.decide_by_kept_workers(budget);
        }
        let hint = self.cache.hint(&self.document, &self.verdict.problem).unwrap_or_default();
        let (mut query, solver) = (self.verdict.query(), self.options.solver.clone());
        let decision = verdict::decide(&mut query, Plan { solver, hint, wants_core: true }, budget);
        let state = match decision.answer {
            Answer::Sat(model) => State::Sat(Satisfied::new(model, &self.options)),
            Answer::Unsat => {
                self.wanted.refutation = (!decision.is_external).then_some(query);
                State::Unsat(Refuted {
                    unverified: decision.is_external.then_some(decision.by),
                    ..Refuted::without_core(&self.options)
                })
            }
            Answer::Unknown(reason) => return Err(reason),
        };
        self.set_state(state);
        Ok(())
    }

    /// The first of these tasks answers all easy goals, and each later one the goal at `index`.
    fn check_goal(&mut self, index: usize, budget: &Budget) -> Result<(), Interrupt> {
        let Verdict { state, goals, sections, pins, .. } = &mut self.verdict;
        let checker = Checker::new(&self.document, sections, pins);
        let has_no_model = matches!(state, State::Unsat(_));
        if !self.wanted.has_tried_easy_goals && goals[index].statement.is_some() {
            let outcome = match has_no_model {
                true => checker.find_easy_grounds(goals, budget),
                false => checker.answer_easy(goals, budget),
            };
            match outcome {
                Ok(()) => self.wanted.has_tried_easy_goals = true,
                Err(Interrupt::Cancelled) => return Err(Interrupt::Cancelled),
                Err(reason) => self.give_up_goals(&reason),
            }
            return Ok(());
        }
        let goal = &mut goals[index];
        goal.answer = Some(if has_no_model {
            goal.ground = Some(checker.ground(goal, budget)?);
            Answer::Unsat
        } else {
            answer(checker.counterexample(goal, budget)?)
        });
        Ok(())
    }

    pub(super) fn give_up_goals(&mut self, reason: &Interrupt) {
        let open = self.verdict.goals.iter_mut().filter(|goal| goal.answer.is_none());
        open.for_each(|goal| goal.answer = Some(Answer::Unknown(reason.clone())));
    }
}
