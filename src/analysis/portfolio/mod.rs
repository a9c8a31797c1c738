//! The embedded solvers. CaDiCaL keeps one thread, and the other methods take [`turns`] on a second.
//!
//! An easy problem gets the same answer every time. CaDiCaL runs alone for its head start. After that,
//! an answer from the first round of turns comes before CaDiCaL's, whichever thread is faster. Both
//! stages are measured in steps and not in time.

pub(super) mod arguments;
pub(crate) mod local_search;
mod lookahead;
mod piecewise;
mod turns;

use std::sync::mpsc::channel;
use std::{panic, thread};

use serde::{Deserialize, Serialize};
use turns::{Outcome, Stops};

use crate::logic::{Answer, Lit, Model};
use crate::sat::{
    Decision, Instance, Neighbours, Solver, TerminateFlag, WorkerRequest, WorkerState,
};

/// In conflicts.
const HEAD_START: i32 = 1000;
/// A long and narrow problem that takes more conflicts than this is tried in pieces.
const FEW_CONFLICTS: i32 = 50;
/// The second thread takes up to about this many bytes for each literal. It stays out where that is
/// over a quarter of the memory limit, so that it never costs a verdict that CaDiCaL would give.
const BYTES_PER_LITERAL: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Methods {
    CadicalAlone,
    /// Look-ahead is left out, since its refutations have no core.
    WithCores,
    All,
}

/// Leaves CaDiCaL in the worker's state, and the core of an argument, for a later request.
#[derive(Serialize, Deserialize)]
pub(super) struct Decide {
    pub methods: Methods,
    pub wants_core: bool,
    pub hint: Model,
}

impl WorkerRequest for Decide {
    type Reply = Decision;

    fn run(self, state: &mut WorkerState) -> Result<Decision, String> {
        let WorkerState { instance, memory, solver, core, .. } = state;
        *core = None;
        let hint: Vec<Lit> =
            self.hint.literals().iter().filter_map(|&lit| instance.numbering.dense(lit)).collect();
        let mut new = if hint.is_empty() { Solver::for_one_call() } else { Solver::default() };
        if self.wants_core {
            new = new.recording_proof(*memory);
        }
        let solver = solver.insert(new);
        solver.load(instance);
        if let Some(is_satisfiable) = follow_hint(solver, &hint) {
            return Ok(solver.decision(instance, is_satisfiable));
        }
        let has_room = instance.cnf.literals().len() * BYTES_PER_LITERAL <= *memory / 4;
        if self.methods == Methods::CadicalAlone || !has_room {
            let is_satisfiable = solver.solve([]);
            return Ok(solver.decision(instance, is_satisfiable));
        }
        if let Some(decision) = try_in_pieces(solver, instance) {
            return Ok(decision);
        }
        match race(solver, instance, &hint, self.methods == Methods::All)? {
            (Some(by_cadical), Some(other))
                if by_cadical != matches!(other.decision.answer, Answer::Sat(_)) =>
            {
                Err(format!("CaDiCaL and {} disagree", other.decision.by))
            }
            (_, Some(other)) => {
                *core = other.core;
                Ok(other.decision)
            }
            (by_cadical, None) => {
                Ok(solver.decision(instance, by_cadical.expect("only an answer stops CaDiCaL")))
            }
        }
    }
}

/// The head start of a solve with a hint. The hint is dropped afterwards: CaDiCaL would hold to it for
/// ever, however bad it is.
fn follow_hint(solver: &mut Solver, hint: &[Lit]) -> Option<bool> {
    if hint.is_empty() {
        return None;
    }
    hint.iter().for_each(|&lit| solver.phase(lit));
    let answer = solver.solve_within(HEAD_START);
    if answer.is_none() {
        hint.iter().for_each(|&lit| solver.unphase(lit));
    }
    answer
}

fn try_in_pieces(solver: &mut Solver, instance: &Instance) -> Option<Decision> {
    let neighbours = Neighbours::if_long_and_narrow(instance)?;
    if let Some(is_satisfiable) = solver.solve_within(FEW_CONFLICTS) {
        return Some(solver.decision(instance, is_satisfiable));
    }
    let values = piecewise::model(instance, &neighbours)?;
    Some(instance.decision(Some(values), "CaDiCaL, in pieces", &[]))
}

/// Whether CaDiCaL has found the clauses satisfiable, and what the other thread has found.
fn race(
    solver: &mut Solver,
    instance: &Instance,
    hint: &[Lit],
    looks_ahead: bool,
) -> Result<(Option<bool>, Option<Outcome>), String> {
    let (stop_cadical, stops) = (TerminateFlag::new(), Stops::default());
    let (start, started) = channel();
    let head_start = if hint.is_empty() { HEAD_START } else { 0 };
    thread::scope(|scope| {
        let (stop, stops) = (stop_cadical.clone(), &stops);
        let others = scope.spawn(move || {
            let Ok(()) = started.recv() else { return Ok(None) };
            let outcome = turns::run(instance, hint, looks_ahead, stops);
            if !matches!(outcome, Ok(None)) {
                stop.terminate();
            }
            outcome
        });
        let answer = solver.solve_until(stop_cadical, head_start, move || _ = start.send(()));
        stops.later_rounds.cancel();
        if answer != Some(true) {
            stops.local_search.cancel();
        }
        Ok((answer, others.join().unwrap_or_else(|cause| panic::resume_unwind(cause))?))
    })
}
