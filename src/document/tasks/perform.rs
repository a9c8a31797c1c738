//! Running one task of an analysis, and the tasks that find the verdict and check the goals.

use std::sync::Arc;

use super::{Analysis, Update};
use crate::analysis::quantified;
use crate::analysis::verdict::{self, Plan};
use crate::document::goals::{Checker, answer};
use crate::document::{Pending, Refuted, Satisfied, State, Task, Verdict};
use crate::logic::{Answer, Budget, Interrupt};
use crate::sat::Decision;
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
            Task::Structure => self.find_structure(budget),
            Task::Diff => self.diff(budget),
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
            Task::NextModel => {
                listener(Update::Message(format!("No other model was found, because {reason}.")))
            }
            Task::Counterexample => listener(Update::Message(format!(
                "The counterexample is not shown, because {reason}."
            ))),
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
            (Task::Structure, _) => self.verdict.structure = Pending::Failed(reason),
            (Task::Diff, _) => self.give_up_diff(reason),
            (Task::Preload, _) => {}
            _ => (self.wanted.models, self.wanted.answer) = (0, None),
        }
    }

    fn decide(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        if self.document.dialect() == Dialect::Qdimacs {
            let parse = self.document.dimacs().expect("qdimacs is a dialect of DIMACS");
            let formula = parse.quantified().map_err(|reason| Interrupt::Other(reason.into()))?;
            let truth = quantified::decide(&formula, &self.options.qbf_command, budget)?;
            self.verdict.state = State::Quantified(truth);
            return Ok(());
        }
        if self.asks_kept_workers() {
            // Without an answer the task stays due, so that the portfolio gets a whole time limit.
            self.wanted.fresh_solve = true;
            return self.decide_by_kept_workers(budget);
        }
        let hint = self.cache.hint(&self.verdict.problem).unwrap_or_default();
        let plan =
            Plan { solver: self.options.solver.clone(), hint, wants_core: self.options.core };
        let mut query = self.query();
        let decision = verdict::decide(&mut query, plan, budget);
        if decision.answer == Answer::Unsat && self.options.core && !decision.is_external {
            self.wanted.refutation = Some(query);
        } else {
            self.release(query);
        }
        self.take_decision(decision)
    }

    /// Goes on from a verdict that the caller has found, by an engine or with a proof.
    pub(crate) fn accept(&mut self, decision: Decision) {
        if let Err(reason) = self.take_decision(decision) {
            self.fail(Task::Decide, reason);
        }
    }

    fn take_decision(&mut self, decision: Decision) -> Result<(), Interrupt> {
        let (answer, unverified) =
            (decision.answer.clone(), decision.is_external.then(|| decision.by.clone()));
        self.verdict.decision = Some(Arc::new(decision));
        self.set_state(match answer.into_model()? {
            Some(model) => State::Sat(Satisfied::new(model, &self.options)),
            None => State::Unsat(Refuted { unverified, ..Refuted::without_core(&self.options) }),
        });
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
