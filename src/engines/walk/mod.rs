//! Seeded local search: WalkSAT (Selman, Kautz and Cohen, 1994) and probSAT (Balint and Schöning,
//! 2012). Both flip a variable of a random false clause, and neither can prove unsatisfiability.

mod event;

use std::sync::Arc;

use event::{Flip, PickReason, WalkEvent};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Engine, EngineKind, EngineOption, Options, Stats, Status};
use crate::engines::{Row, Section, Widget};
use crate::logic::words::counted;
use crate::logic::{
    Answer, Assignment, Budget, ClauseId, EventSink, Interrupt, Lit, Problem, Renumbering, Var,
};
use crate::view::{Column, Samples, Tone, Windows};

pub(super) const KIND: EngineKind = EngineKind {
    name: "walk",
    title: "Local search",
    options: &[
        EngineOption::choice("heuristic", "Heuristic", &["walksat", "probsat"]),
        EngineOption::text("seed", "Seed", "1"),
        EngineOption::text("noise", "Noise (WalkSAT)", "0.5"),
        EngineOption::text("flips", "Most flips", "10000000"),
    ],
    start,
};

#[derive(Clone, Copy)]
enum Heuristic {
    WalkSat { noise: f64 },
    ProbSat,
}

struct Walk {
    problem: Arc<Problem>,
    heuristic: Heuristic,
    max_flips: u64,
    rng: ChaCha8Rng,
    /// Made by the first step, over the dense variables of `numbering`.
    assignment: Option<Assignment<'static>>,
    numbering: Renumbering,
    flips: u64,
    fewest: usize,
    history: Samples,
    /// Each literal of the clause at hand, with the clauses that making it true would break.
    candidates: Vec<(Lit, usize)>,
}

fn start(problem: Arc<Problem>, options: &Options) -> Result<Box<dyn Engine>, String> {
    let whole = |name: &str| {
        let value = options.get(name).trim();
        value.parse::<u64>().map_err(|_| format!("`{name}` must be a whole number, not `{value}`."))
    };
    let noise = options.get("noise").trim();
    let noise = (noise.parse().ok().filter(|noise| (0.0..=1.0).contains(noise)))
        .ok_or_else(|| format!("`noise` must be a probability from 0 to 1, not `{noise}`."))?;
    Ok(Box::new(Walk {
        problem,
        heuristic: match options.get("heuristic") {
            "probsat" => Heuristic::ProbSat,
            _ => Heuristic::WalkSat { noise },
        },
        max_flips: whole("flips")?,
        rng: ChaCha8Rng::seed_from_u64(whole("seed")?),
        assignment: None,
        numbering: Renumbering::default(),
        flips: 0,
        fewest: 0,
        history: Samples::default(),
        candidates: Vec::new(),
    }))
}

impl Heuristic {
    fn pick(self, candidates: &[(Lit, usize)], rng: &mut ChaCha8Rng) -> ((Lit, usize), PickReason) {
        let least = candidates.iter().map(|&(_, breaks)| breaks).min().unwrap_or(0);
        let (picked, why) = match self {
            Heuristic::WalkSat { noise } if least > 0 && rng.random_bool(noise) => {
                (candidates.choose(rng), PickReason::Noise)
            }
            Heuristic::WalkSat { .. } => {
                let mut best = candidates.iter().filter(|&&(_, breaks)| breaks == least);
                let place = rng.random_range(0..best.clone().count());
                (best.nth(place), PickReason::Greedy)
            }
            Heuristic::ProbSat => {
                let weight = |&(_, breaks): &(Lit, usize)| {
                    weight(candidates.len(), breaks.min(least + 64) - least)
                };
                (candidates.choose_weighted(rng, weight).ok(), PickReason::Weighted)
            }
        };
        (*picked.expect("a false clause has a literal, and the best one weighs 1"), why)
    }
}

/// probSAT's exponential weight, with a base that grows with the width. Division, unlike `powf`,
/// gives the same bits on every platform.
fn weight(width: usize, extra_breaks: usize) -> f64 {
    let base = [2.5, 3.0, 3.7, 5.1, 5.4][width.clamp(3, 7) - 3];
    (0..extra_breaks).fold(1.0, |weight, _| weight / base)
}

impl Walk {
    fn begin(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Result<(), Interrupt> {
        let cnf = &self.problem.cnf;
        if let Some(empty) = cnf.ids().find(|&id| cnf.clause(id).is_empty()) {
            WalkEvent::Empty(empty).emit(events);
            let reason = format!("clause {empty} is empty, and local search cannot refute");
            return Err(Interrupt::Other(reason));
        }
        budget.check_memory(Assignment::bytes_for(cnf))?;
        let dense;
        (dense, self.numbering) = Renumbering::compact(cnf);
        let values = (0..self.numbering.len()).map(|_| self.rng.random()).collect();
        let assignment = self.assignment.insert(Assignment::new(&dense, values));
        self.fewest = assignment.false_clauses().len();
        WalkEvent::Start { false_clauses: self.fewest, clauses: cnf.len() }.emit(events);
        Ok(())
    }

    fn advance(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Result<(), Interrupt> {
        let Some(assignment) = &mut self.assignment else { return self.begin(events, budget) };
        let Some(&id) = assignment.false_clauses().choose(&mut self.rng) else { return Ok(()) };
        self.candidates.clear();
        let candidates = assignment.clause(id).iter().map(|&lit| (lit, assignment.breaks(lit)));
        self.candidates.extend(candidates);
        let ((lit, breaks), why) = self.heuristic.pick(&self.candidates, &mut self.rng);
        assignment.make_true(lit);
        self.flips += 1;
        let left = assignment.false_clauses().len();
        let (lit, clause) = (self.numbering.original(lit), self.problem.cnf.clause(id));
        let record = left < self.fewest;
        WalkEvent::Flip(Flip { id, clause, lit, breaks, why, left, record }).emit(events);
        self.fewest = self.fewest.min(left);
        Ok(())
    }

    fn false_clauses(&self) -> &[ClauseId] {
        self.assignment.as_ref().map_or(&[], Assignment::false_clauses)
    }
}

impl Engine for Walk {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        if let Err(interrupt) = self.advance(events, budget) {
            return Status::Done(Answer::Unknown(interrupt));
        }
        self.history.push(self.flips as f64, self.false_clauses().len() as f64);
        match &self.assignment {
            Some(assignment) if assignment.false_clauses().is_empty() => {
                WalkEvent::Found { flips: self.flips }.emit(events);
                Status::Done(Answer::Sat(self.numbering.model(assignment.values())))
            }
            _ if self.flips >= self.max_flips => {
                WalkEvent::GaveUp { flips: self.flips, fewest: self.fewest }.emit(events);
                let reason = format!("{} found no model", counted(self.flips as usize, "flip"));
                Status::Done(Answer::Unknown(Interrupt::Other(reason)))
            }
            _ => Status::Running,
        }
    }

    fn stats(&self) -> Stats {
        vec![
            ("flips", self.flips),
            ("unsatisfied", self.false_clauses().len() as u64),
            ("fewest unsatisfied", self.fewest as u64),
        ]
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        let plot = Widget::Plot { x: "flips", series: vec![self.history.series("unsatisfied")] };
        let mut clauses = self.false_clauses().to_vec();
        clauses.sort_unstable();
        let columns = vec![Column::number("No."), Column::text("Clause")];
        let table = windows.get("unsatisfied").table(columns, clauses.len(), |index| {
            let id = clauses[index];
            let cells =
                vec![id.to_string(), self.problem.names.clause(self.problem.cnf.clause(id))];
            Row { cells, tone: Tone::Conflict, source: id.into(), ..Row::default() }
        });
        vec![
            Section::new("plot", "Unsatisfied clauses over the flips", plot),
            Section::new("unsatisfied", "Unsatisfied clauses", table),
        ]
    }

    fn value(&self, var: Var) -> Option<bool> {
        Some(self.numbering.dense(var.positive())?.holds_in(self.assignment.as_ref()?.values()))
    }
}
