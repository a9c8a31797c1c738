//! CaDiCaL's own search, step by step. The solver runs in a worker, a little ahead of what is
//! shown; this engine replays its steps on a copy of the trail.

mod event;
mod view;

use std::collections::VecDeque;
use std::sync::Arc;

use event::{Happening, Told};
use rustc_hash::FxHashMap;

use super::view::{Samples, Section, Windows};
use super::{Answer, Engine, EngineKind, Events, Stats, Status};
use crate::logic::{Budget, Clause, Interrupt, Lit, Problem, Var};
use crate::solve::decide::wire::{Job, Reply, Step};
use crate::solve::decide::{Question, Worker, out_of_turn};

pub const KINDS: &[EngineKind] = &[EngineKind {
    name: "cdcl",
    title: "CDCL: CaDiCaL's decisions and learned clauses",
    options: &[],
    start: |problem, _| Ok(Box::new(Cdcl { problem, ..Cdcl::default() })),
}];

/// How many of the newest learned clauses the view keeps.
const REMEMBERED: usize = 200;

#[derive(Default)]
struct Cdcl {
    problem: Arc<Problem>,
    /// Started by the first step, which knows the memory limit.
    worker: Option<Worker>,
    ahead: VecDeque<Step>,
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
                none => none.insert(Question::new(&self.problem).start(Job::Observe, budget)?),
            };
            match worker.next_reply(budget)? {
                Reply::Steps(steps) => self.ahead = steps.into(),
                Reply::Decided { model, .. } => {
                    self.answer = Some(model.map_or(Answer::Unsat, Answer::Sat));
                    self.worker = None;
                }
                _ => return Err(out_of_turn()),
            }
        }
        Ok(())
    }

    fn tell(&self, events: &mut Events<'_>, happening: Happening<'_>) {
        events.emit(&Told { happening, level: self.levels.len() });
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

    fn replay(&mut self, step: Step, events: &mut Events<'_>) {
        match step {
            Step::Decide(lit) => {
                self.open_level();
                self.assign(lit);
                self.tell(events, Happening::Decide(lit));
            }
            Step::Imply(lits) => {
                for lit in lits {
                    if self.assign(lit) {
                        self.tell(events, Happening::Propagate(lit));
                    }
                }
            }
            Step::DecideIntoConflict => self.open_level(),
            Step::Learn(clause) => self.learn(clause, events),
            Step::Backtrack(level) => {
                let from = self.levels.len();
                let kept = self.levels.drain(level.min(from)..).next().unwrap_or(self.trail.len());
                for lit in self.trail.drain(kept..) {
                    self.values.remove(&lit.var());
                }
                if std::mem::take(&mut self.is_in_conflict) {
                    self.tell(events, Happening::Backjump { from });
                } else {
                    self.counts.restarts += 1;
                    self.tell(events, Happening::Restart);
                }
            }
        }
    }

    fn learn(&mut self, clause: Clause, events: &mut Events<'_>) {
        // CaDiCaL reports no assignment that is followed by a conflict before the next decision.
        // The clause's one literal of the last level shows at least where that level went.
        let unreported = clause.iter().find(|lit| !self.values.contains_key(&lit.var()));
        if let Some(&lit) = unreported {
            let is_silent = self.levels.last() == Some(&self.trail.len());
            self.assign(!lit);
            let happening =
                if is_silent { Happening::DecideIntoConflict } else { Happening::Propagate };
            self.tell(events, happening(!lit));
        }
        self.is_in_conflict = true;
        self.counts.conflicts += 1;
        self.counts.learned_literals += clause.len() as u64;
        let time = self.counts.decisions as f64;
        self.history.conflicts.push(time, self.counts.conflicts as f64);
        self.history.size.push(time, clause.len() as f64);
        self.history.depth.push(time, self.levels.len() as f64);
        self.tell(events, Happening::Conflict);
        self.tell(events, Happening::Learn(&clause));
        self.learned.truncate(REMEMBERED - 1);
        self.learned.push_front((clause, self.levels.len()));
    }

    fn finish(&mut self, events: &mut Events<'_>) -> Answer {
        let answer = self.answer.clone().expect("steps end with an answer").checked(&self.problem);
        match &answer {
            Answer::Sat(model) => {
                for &lit in model.literals() {
                    self.assign(lit);
                }
                self.tell(events, Happening::Sat);
            }
            Answer::Unsat => self.tell(events, Happening::Unsat),
            Answer::Unknown(_) => {}
        }
        answer
    }
}

impl Engine for Cdcl {
    fn step(&mut self, events: &mut Events<'_>, budget: &Budget) -> Status {
        loop {
            if let Err(interrupt) = self.fetch(budget) {
                return Status::Done(Answer::Unknown(interrupt));
            }
            let Some(step) = self.ahead.pop_front() else {
                return Status::Done(self.finish(events));
            };
            // That step has nothing to say until the clause that follows it is known.
            let is_whole = !matches!(step, Step::DecideIntoConflict);
            self.replay(step, events);
            if is_whole {
                return Status::Running;
            }
        }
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

    fn recaps(&self, _section: &str) -> bool {
        false
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.values.get(&var).copied()
    }
}
