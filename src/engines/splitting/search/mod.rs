//! The state machine that `dpll` and `lookahead` share.

mod sections;

use std::sync::Arc;

use super::clause_db::{Cause, Mark};
use super::event::{Baseline, SearchEvent};
use super::formatter::Formatter;
use super::state::SplitState;
use super::strategy::{Advance, Strategy};
use super::{Mode, manual};
use crate::engines::{Engine, Section, Stats, Status, Steer};
use crate::logic::{Answer, Budget, ClauseId, EventSink, Lit, Problem, Var};
use crate::view::Windows;

/// A user's search is compared with the heuristic's, which gets this many steps on a small file...
const BASELINE_STEPS: usize = 1_000_000;
/// ...and on a large one, whose steps are slower, this figure over its number of clauses.
const BASELINE_WORK: usize = 1_000_000_000;

enum Phase {
    Working,
    Backtracking,
    /// The user is to decide; this is the heuristic's choice.
    Choosing(Lit),
    Done(Answer),
}

pub(crate) struct SplitSearch<S: Strategy> {
    state: SplitState,
    rules: S::Rules,
    strategy: S,
    mode: Mode,
    phase: Phase,
    start: Mark,
    baseline: Option<Baseline>,
}

impl<S: Strategy> SplitSearch<S> {
    pub(crate) fn new(problem: Arc<Problem>, rules: S::Rules, mode: Mode) -> SplitSearch<S> {
        let state = SplitState::new(problem);
        let (strategy, start) = (S::new(rules, &state.db), state.db.mark());
        SplitSearch { state, rules, strategy, mode, phase: Phase::Working, start, baseline: None }
    }

    fn status(&self) -> Status {
        match &self.phase {
            Phase::Done(answer) => Status::Done(answer.clone()),
            Phase::Choosing(_) => Status::Waiting,
            _ if self.mode == Mode::Manual => Status::Waiting,
            _ => Status::Running,
        }
    }

    fn apply_next_rule(&mut self, events: &mut EventSink<'_>, budget: &Budget) {
        let state = &mut self.state;
        if let Phase::Backtracking = self.phase {
            self.backtrack(events, budget);
        } else if let Some(clause) = state.db.conflict() {
            state.emit(events, &SearchEvent::Conflict(clause));
            state.conflicts += 1;
            state.tree.mark_conflict(clause);
            self.phase = Phase::Backtracking;
        } else if state.db.open_count() == 0 {
            self.finish(true, events, budget);
        } else if self.strategy.propagates()
            && let Some((lit, clause)) = state.db.next_unit()
        {
            state.emit(events, &SearchEvent::Unit(lit, clause));
            state.assign(lit, Cause::Unit(clause));
        } else if let Advance::Split(lit) = self.strategy.advance(state, events) {
            if self.mode == Mode::Interactive {
                self.phase = Phase::Choosing(lit);
            } else {
                state.emit(
                    events,
                    &SearchEvent::Split(lit, &|formatter| self.strategy.reason(lit, formatter)),
                );
                self.split(lit);
            }
        }
    }

    fn split(&mut self, lit: Lit) {
        self.strategy.begin_node(&self.state.db);
        self.state.split(lit);
        self.phase = Phase::Working;
    }

    fn backtrack(&mut self, events: &mut EventSink<'_>, budget: &Budget) {
        let state = &mut self.state;
        let depth = state.depth();
        let Some(lit) = state.retreat() else {
            state.tree.retreat_to(0);
            return self.finish(false, events, budget);
        };
        state.emit(events, &SearchEvent::Backtrack(lit, depth - state.depth() - 1));
        self.strategy.begin_node(&state.db);
        state.enter(lit, true);
        self.phase = Phase::Working;
    }

    fn finish(&mut self, is_satisfied: bool, events: &mut EventSink<'_>, budget: &Budget) {
        self.phase = Phase::Done(if is_satisfied {
            self.state.emit(events, &SearchEvent::Satisfied);
            self.state.tree.mark_model();
            Answer::Sat(self.state.model())
        } else {
            self.state.emit(events, &SearchEvent::Refuted);
            Answer::Unsat
        });
        if self.mode != Mode::Automatic {
            let baseline = self.run_baseline(budget);
            self.state.emit(events, &SearchEvent::Compared(baseline));
            self.baseline = Some(baseline);
        }
    }

    fn run_baseline(&self, budget: &Budget) -> Baseline {
        let problem = &self.state.problem;
        let mut baseline = SplitSearch::<S>::new(problem.clone(), self.rules, Mode::Automatic);
        for _ in 0..BASELINE_STEPS.min(BASELINE_WORK / problem.cnf.len().max(1)) {
            if budget.check().is_err()
                || baseline.step(&mut EventSink::discarding(), budget) != Status::Running
            {
                break;
            }
        }
        Baseline {
            branches: baseline.state.branches,
            has_finished: matches!(baseline.phase, Phase::Done(_)),
        }
    }

    /// Applies rules until the user is needed again.
    fn settle(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        while let Phase::Working | Phase::Backtracking = self.phase {
            if let Err(interrupt) = budget.check() {
                return Status::Done(Answer::Unknown(interrupt));
            }
            if self.mode == Mode::Manual {
                if let Some(is_satisfied) = manual::verdict(&mut self.state, events) {
                    self.finish(is_satisfied, events, budget);
                }
                break;
            }
            self.apply_next_rule(events, budget);
        }
        self.status()
    }

    fn decide(
        &mut self,
        lit: Lit,
        events: &mut EventSink<'_>,
        budget: &Budget,
    ) -> Result<Status, String> {
        if let Some(value) = self.state.db.value(lit.var()) {
            let name = Formatter::of(&self.state).var(lit.var());
            return Err(format!("{name} is already {value}; choose a free variable."));
        }
        // The first choice may come before the first step, whose rules may leave nothing to choose.
        let status = self.settle(events, budget);
        if status != Status::Waiting || !self.state.db.is_free(lit.var()) {
            return Ok(status);
        }
        self.state.emit(events, &SearchEvent::Chosen(lit));
        self.split(lit);
        Ok(self.settle(events, budget))
    }
}

impl<S: Strategy> Engine for SplitSearch<S> {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        if let Err(interrupt) = budget.check_memory(self.state.db.bytes()) {
            return Status::Done(Answer::Unknown(interrupt));
        }
        if self.mode != Mode::Automatic {
            return self.settle(events, budget);
        }
        if !matches!(self.phase, Phase::Done(_)) {
            self.apply_next_rule(events, budget);
        }
        self.status()
    }

    fn steer(
        &mut self,
        choice: &Steer,
        events: &mut EventSink<'_>,
        budget: &Budget,
    ) -> Result<Status, String> {
        if let Phase::Done(_) = self.phase {
            return Err("The search is over; step back or reset it.".to_owned());
        }
        let dense = |var: Var| {
            let name = self.state.problem.names.var(var);
            self.state.dense(var).ok_or_else(|| format!("No clause holds the variable {name}."))
        };
        match (self.mode, choice) {
            (_, Steer::Resolve { .. } | Steer::Merge) => {
                return Err("A splitting search does not resolve; `dp` does.".to_owned());
            }
            (Mode::Automatic, _) => {
                return Err("Choose the interactive or manual mode to steer.".to_owned());
            }
            (Mode::Interactive, &Steer::Assign { var, value: Some(value) }) => {
                return self.decide(dense(var)?.lit(value), events, budget);
            }
            (Mode::Interactive, _) => {
                return Err("Propagation and backtracking are automatic in this mode.".to_owned());
            }
            (Mode::Manual, &Steer::Assign { var, value }) => {
                let var = dense(var)?;
                manual::set(&mut self.state, self.start, var, value, events)?;
            }
            (Mode::Manual, Steer::Propagate) => manual::propagate(&mut self.state, events)?,
        }
        Ok(self.settle(events, budget))
    }

    fn keep_history(&mut self) {
        self.state.tree.keep_history();
    }

    fn stats(&self) -> Stats {
        let SplitState { branches, assignments, conflicts, .. } = self.state;
        let mut stats =
            vec![("branches", branches), ("assignments", assignments), ("conflicts", conflicts)];
        stats.extend(self.strategy.stats());
        let finished = self.baseline.filter(|baseline| baseline.has_finished);
        stats.extend(finished.map(|baseline| ("heuristic's branches", baseline.branches)));
        stats
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        self.sections(windows)
    }

    fn has_prelude(&self) -> bool {
        self.mode == Mode::Interactive
    }

    fn starts_waiting(&self) -> bool {
        let db = &self.state.db;
        self.mode == Mode::Manual && db.conflict().is_none() && db.open_count() > 0
    }

    fn is_in_summary(&self, section: &str) -> bool {
        section == "tree"
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.state.db.value(self.state.dense(var)?)
    }

    fn has_dropped(&self, clause: ClauseId) -> bool {
        self.state.db.is_dropped(clause)
    }
}
