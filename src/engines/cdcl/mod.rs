//! CaDiCaL's own search, step by step. The solver runs in a worker, a little ahead of what is
//! shown; this engine replays its steps on a copy of the trail.

mod event;
mod view;

use std::collections::VecDeque;
use std::sync::Arc;

use event::CdclEvent;
use rustc_hash::FxHashMap;

use super::{Engine, EngineKind, Stats, Status};
use crate::engines::Section;
use crate::logic::{Answer, Budget, Clause, EventSink, Interrupt, Lit, Problem, Var};
use crate::sat::{Observe, Query, SearchStep, Worker};
use crate::view::{MAX_HISTORY, Samples, Windows};

pub(super) const KIND: EngineKind = EngineKind {
    name: "cdcl",
    title: "CDCL: CaDiCaL's decisions and learned clauses",
    options: &[],
    start: |problem, _| Ok(Box::new(Cdcl { problem, ..Cdcl::default() })),
};

/// How many of the newest learned clauses the view keeps.
const REMEMBERED: usize = 200;

#[derive(Default)]
struct Cdcl {
    problem: Arc<Problem>,
    /// Started by the first step, which knows the memory limit.
    worker: Option<Worker>,
    ahead: VecDeque<SearchStep>,
    /// The worker's answer, which follows the steps `ahead`.
    answer: Option<Answer>,
    trail: Vec<Lit>,
    /// Where on the trail each level above 0 starts.
    levels: Vec<usize>,
    values: FxHashMap<Var, bool>,
    /// A clause has just been learned, so the next backtrack is no restart.
    is_in_conflict: bool,
    /// With the level of its conflict, newest first.
    learned: VecDeque<(Clause, usize)>,
    keeps_history: bool,
    counts: Counts,
    history: History,
}

#[derive(Default)]
struct Counts {
    decisions: u64,
    conflicts: u64,
    learned_literals: u64,
    restarts: u64,
}

/// By decisions.
#[derive(Default)]
struct History {
    conflicts: Samples,
    size: Samples,
    depth: Samples,
}

impl Cdcl {
    /// Makes sure that a step lies ahead, unless the run has ended.
    fn fetch(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        while self.ahead.is_empty() && self.answer.is_none() {
            let worker = match &mut self.worker {
                Some(worker) => worker,
                none => {
                    let worker = none.insert(Query::new(self.problem.clone()).start(budget)?);
                    worker.send(&Observe);
                    worker
                }
            };
            let ((steps, answer), is_last) = worker.receive::<Observe>(budget)?;
            (self.ahead, self.answer) = (steps.into(), answer);
            self.worker.take_if(|_| is_last);
        }
        Ok(())
    }

    fn emit(&self, events: &mut EventSink<'_>, event: CdclEvent<'_>) {
        event.emit(self.levels.len(), events);
    }

    fn assign(&mut self, lit: Lit) -> bool {
        let is_new = self.values.insert(lit.var(), lit.is_positive()).is_none();
        self.trail.extend(is_new.then_some(lit));
        is_new
    }

    fn open_level(&mut self) {
        self.levels.push(self.trail.len());
        self.counts.decisions += 1;
    }

    fn replay(&mut self, step: SearchStep, events: &mut EventSink<'_>) {
        match step {
            SearchStep::Decide(lit) => {
                self.open_level();
                self.assign(lit);
                self.emit(events, CdclEvent::Decide(lit));
            }
            SearchStep::Imply(lits) => {
                for lit in lits {
                    if self.assign(lit) {
                        self.emit(events, CdclEvent::Propagate(lit));
                    }
                }
            }
            SearchStep::DecideIntoConflict => self.open_level(),
            SearchStep::Learn(clause) => self.learn(clause, events),
            SearchStep::Backtrack(level) => {
                let from = self.levels.len();
                let kept = self.levels.drain(level.min(from)..).next().unwrap_or(self.trail.len());
                for lit in self.trail.drain(kept..) {
                    self.values.remove(&lit.var());
                }
                if std::mem::take(&mut self.is_in_conflict) {
                    self.emit(events, CdclEvent::Backjump { from });
                } else {
                    self.counts.restarts += 1;
                    self.emit(events, CdclEvent::Restart);
                }
            }
        }
    }

    fn learn(&mut self, clause: Clause, events: &mut EventSink<'_>) {
        // CaDiCaL reports no assignment that is followed by a conflict before the next decision.
        // The clause's one literal of the last level shows at least where that level went.
        let unreported = clause.iter().find(|lit| !self.values.contains_key(&lit.var()));
        if let Some(&lit) = unreported {
            let is_silent = self.levels.last() == Some(&self.trail.len());
            self.assign(!lit);
            let event =
                if is_silent { CdclEvent::DecideIntoConflict } else { CdclEvent::Propagate };
            self.emit(events, event(!lit));
        }
        self.is_in_conflict = true;
        self.counts.conflicts += 1;
        self.counts.learned_literals += clause.len() as u64;
        let time = self.counts.decisions as f64;
        self.history.conflicts.push(time, self.counts.conflicts as f64);
        self.history.size.push(time, clause.len() as f64);
        self.history.depth.push(time, self.levels.len() as f64);
        self.emit(events, CdclEvent::Conflict);
        self.emit(events, CdclEvent::Learn(&clause));
        self.learned.truncate(if self.keeps_history { MAX_HISTORY } else { REMEMBERED } - 1);
        self.learned.push_front((clause, self.levels.len()));
    }

    fn finish(&mut self, events: &mut EventSink<'_>) -> Answer {
        let answer =
            self.answer.clone().expect("steps end with an answer").checked(&self.problem.cnf);
        match &answer {
            Answer::Sat(model) => {
                for &lit in model.literals() {
                    self.assign(lit);
                }
                self.emit(events, CdclEvent::Sat);
            }
            Answer::Unsat => self.emit(events, CdclEvent::Unsat),
            Answer::Unknown(_) => {}
        }
        answer
    }
}

impl Engine for Cdcl {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        loop {
            if let Err(interrupt) = self.fetch(budget) {
                return Status::Done(Answer::Unknown(interrupt));
            }
            let Some(step) = self.ahead.pop_front() else {
                return Status::Done(self.finish(events));
            };
            // A decision into a conflict can be worded only once the learned clause is known.
            let is_whole = !matches!(step, SearchStep::DecideIntoConflict);
            self.replay(step, events);
            if is_whole {
                return Status::Running;
            }
        }
    }

    fn keep_history(&mut self) {
        self.keeps_history = true;
    }

    fn stats(&self) -> Stats {
        let Counts { decisions, conflicts, learned_literals, restarts } = self.counts;
        vec![
            ("decisions", decisions),
            ("conflicts", conflicts),
            ("learned literals", learned_literals),
            ("restarts", restarts),
        ]
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        self.sections(windows)
    }

    fn is_in_summary(&self, _section: &str) -> bool {
        false
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.values.get(&var).copied()
    }
}
