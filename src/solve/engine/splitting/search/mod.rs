//! The state machine that `dpll` and `lookahead` share.

mod sections;

use std::sync::Arc;

use super::formula::{Cause, Mark};
use super::manual;
use super::state::State;
use super::story::Story;
use super::strategy::{Advance, Strategy};
use super::voice::Voice;
use crate::logic::{Budget, Lit, Problem, Var};
use crate::solve::engine::view::{Section, Windows};
use crate::solve::engine::{Answer, Engine, EngineOption, Events, Options, Stats, Status, Steer};

/// How far the heuristic plays, to be compared with a user: this many steps on a small file...
const RIVAL_STEPS: usize = 1_000_000;
/// ...and on a large one, whose steps are slower, this figure over its number of clauses.
const RIVAL_WORK: usize = 1_000_000_000;

pub const MODE: EngineOption = EngineOption {
    name: "mode",
    title: "Mode",
    default: "automatic",
    choices: &["automatic", "interactive", "manual"],
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Automatic,
    /// A step is one decision of the user's, with all that follows from it.
    Interactive,
    Manual,
}

impl Mode {
    pub fn of(options: &Options) -> Mode {
        match options.get(MODE.name) {
            "interactive" => Mode::Interactive,
            "manual" => Mode::Manual,
            _ => Mode::Automatic,
        }
    }
}

/// How the heuristic fared on the problem that the user has just finished.
#[derive(Clone, Copy)]
pub struct Rival {
    pub branches: u64,
    pub has_finished: bool,
}

enum Phase {
    Working,
    Backtracking,
    /// The user is to decide; this is the heuristic's choice.
    Choosing(Lit),
    Done(Answer),
}

pub struct Search<S: Strategy> {
    state: State,
    rules: S::Rules,
    strategy: S,
    mode: Mode,
    phase: Phase,
    start: Mark,
    rival: Option<Rival>,
}

impl<S: Strategy> Search<S> {
    pub fn new(problem: Arc<Problem>, rules: S::Rules, mode: Mode) -> Search<S> {
        let state = State::new(problem);
        let (strategy, start) = (S::new(rules, &state.formula), state.formula.mark());
        Search { state, rules, strategy, mode, phase: Phase::Working, start, rival: None }
    }

    fn status(&self) -> Status {
        match &self.phase {
            Phase::Done(answer) => Status::Done(answer.clone()),
            Phase::Choosing(_) => Status::Waiting,
            _ if self.mode == Mode::Manual => Status::Waiting,
            _ => Status::Running,
        }
    }

    fn apply_next_rule(&mut self, events: &mut Events<'_>, budget: &Budget) {
        let state = &mut self.state;
        if let Phase::Backtracking = self.phase {
            self.backtrack(events, budget);
        } else if let Some(clause) = state.formula.conflict() {
            state.tell(events, &Story::Conflict(clause));
            state.conflicts += 1;
            state.tree.mark_conflict(clause);
            self.phase = Phase::Backtracking;
        } else if state.formula.open_count() == 0 {
            self.finish(true, events, budget);
        } else if self.strategy.propagates()
            && let Some((lit, clause)) = state.formula.next_unit()
        {
            state.tell(events, &Story::Unit(lit, clause));
            state.assign(lit, Cause::Unit(clause));
        } else if let Advance::Split(lit) = self.strategy.advance(state, events) {
            if self.mode == Mode::Interactive {
                self.phase = Phase::Choosing(lit);
            } else {
                state.tell(events, &Story::Split(lit, &|voice| self.strategy.reason(lit, voice)));
                self.split(lit);
            }
        }
    }

    fn split(&mut self, lit: Lit) {
        self.strategy.begin_node(&self.state.formula);
        self.state.split(lit);
        self.phase = Phase::Working;
    }

    fn backtrack(&mut self, events: &mut Events<'_>, budget: &Budget) {
        let state = &mut self.state;
        let depth = state.depth();
        let Some(lit) = state.retreat() else {
            state.tree.retreat_to(0);
            return self.finish(false, events, budget);
        };
        state.tell(events, &Story::Backtrack(lit, depth - state.depth() - 1));
        self.strategy.begin_node(&state.formula);
        state.enter(lit, true);
        self.phase = Phase::Working;
    }

    fn finish(&mut self, is_satisfied: bool, events: &mut Events<'_>, budget: &Budget) {
        self.phase = Phase::Done(if is_satisfied {
            self.state.tell(events, &Story::Satisfied);
            self.state.tree.mark_model();
            Answer::Sat(self.state.model())
        } else {
            self.state.tell(events, &Story::Refuted);
            Answer::Unsat
        });
        if self.mode != Mode::Automatic {
            let rival = self.play_rival(budget);
            self.state.tell(events, &Story::Compared(rival));
            self.rival = Some(rival);
        }
    }

    fn play_rival(&self, budget: &Budget) -> Rival {
        let problem = &self.state.problem;
        let mut rival = Search::<S>::new(problem.clone(), self.rules, Mode::Automatic);
        for _ in 0..RIVAL_STEPS.min(RIVAL_WORK / problem.cnf.len().max(1)) {
            if budget.check().is_err()
                || rival.step(&mut Events::unheard(), budget) != Status::Running
            {
                break;
            }
        }
        Rival {
            branches: rival.state.branches,
            has_finished: matches!(rival.phase, Phase::Done(_)),
        }
    }

    /// Applies rules until the user is needed again.
    fn settle(&mut self, events: &mut Events<'_>, budget: &Budget) -> Status {
        while let Phase::Working | Phase::Backtracking = self.phase {
            if let Err(interrupt) = budget.check() {
                return Status::Done(Answer::Unknown(interrupt));
            }
            if self.mode == Mode::Manual {
                if let Some(is_satisfied) = manual::judge(&mut self.state, events) {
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
        events: &mut Events<'_>,
        budget: &Budget,
    ) -> Result<Status, String> {
        if let Some(value) = self.state.formula.value(lit.var()) {
            let name = Voice::of(&self.state).var(lit.var());
            return Err(format!("{name} is already {value}; choose a free variable."));
        }
        // The first choice may come before the first step, whose rules may leave nothing to choose.
        let status = self.settle(events, budget);
        if status != Status::Waiting || !self.state.formula.is_free(lit.var()) {
            return Ok(status);
        }
        self.state.tell(events, &Story::Chosen(lit));
        self.split(lit);
        Ok(self.settle(events, budget))
    }
}

impl<S: Strategy> Engine for Search<S> {
    fn step(&mut self, events: &mut Events<'_>, budget: &Budget) -> Status {
        if let Err(interrupt) = budget.check_memory(self.state.formula.bytes()) {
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
        events: &mut Events<'_>,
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

    fn stats(&self) -> Stats {
        let State { branches, assignments, conflicts, .. } = self.state;
        let mut stats =
            vec![("branches", branches), ("assignments", assignments), ("conflicts", conflicts)];
        stats.extend(self.strategy.stats());
        let finished = self.rival.filter(|rival| rival.has_finished);
        stats.extend(finished.map(|rival| ("heuristic's branches", rival.branches)));
        stats
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        self.sections(windows)
    }

    fn has_prelude(&self) -> bool {
        self.mode == Mode::Interactive
    }

    fn starts_waiting(&self) -> bool {
        let formula = &self.state.formula;
        self.mode == Mode::Manual && formula.conflict().is_none() && formula.open_count() > 0
    }

    fn recaps(&self, section: &str) -> bool {
        section == "tree"
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.state.formula.value(self.state.dense(var)?)
    }
}
