//! The embedded solvers: CaDiCaL, started from a hint if there is one, and raced against the
//! look-ahead engine on small problems.

use std::sync::Arc;
use std::thread;

use serde::{Deserialize, Serialize};

use crate::engines;
use crate::logic::{Answer, Budget, EventSink, Lit, Model, Problem, Var};
use crate::sat::{Decision, Instance, Solver, TerminateFlag, WorkerRequest, WorkerState};

/// Look-ahead does not finish random problems above this size, and loses on structured ones.
const RACE_VARIABLES: usize = 700;
const RACE_CLAUSES: usize = 20_000;
/// CaDiCaL runs alone for this many conflicts, so that an easy file always gets the same model.
const HEAD_START: i32 = 1000;
const LOOKAHEAD: &str = "lookahead";

/// Leaves CaDiCaL in the worker's state, where a later request finds its proof.
#[derive(Serialize, Deserialize)]
pub struct Decide {
    pub race: bool,
    pub wants_core: bool,
    pub hint: Model,
}

impl WorkerRequest for Decide {
    type Reply = Decision;

    fn run(self, state: &mut WorkerState) -> Result<Decision, String> {
        let WorkerState { instance, memory, solver } = state;
        let hint: Vec<Lit> =
            self.hint.literals().iter().filter_map(|&lit| instance.numbering.dense(lit)).collect();
        let new =
            if self.wants_core { Solver::recording_proof(*memory) } else { Solver::default() };
        let solver = solver.insert(new);
        solver.load(instance);
        let race = self.race
            && instance.var_count() <= RACE_VARIABLES
            && instance.cnf.len() <= RACE_CLAUSES;
        let early = if race || !hint.is_empty() { head_start(solver, &hint) } else { None };
        if race && early.is_none() {
            return Ok(run_race(solver, instance));
        }
        let is_satisfiable = early.unwrap_or_else(|| solver.solve([]));
        Ok(solver.decision(instance, is_satisfiable))
    }
}

/// A hint is dropped afterwards: CaDiCaL would hold to it for ever, however bad it is.
fn head_start(solver: &mut Solver, hint: &[Lit]) -> Option<bool> {
    hint.iter().for_each(|&lit| solver.phase(lit));
    let answer = solver.solve_within(HEAD_START);
    if answer.is_none() {
        hint.iter().for_each(|&lit| solver.unphase(lit));
    }
    answer
}

fn run_race(solver: &mut Solver, instance: &Instance) -> Decision {
    let (stop_cadical, budget) = (TerminateFlag::new(), Budget::unlimited());
    let (problem, stop, limit) =
        (Arc::new(Problem::from(instance.cnf.clone())), stop_cadical.clone(), budget.clone());
    let lookahead = thread::spawn(move || {
        let mut engine = engines::start(LOOKAHEAD, problem.clone(), &[]).ok()?;
        let model = match engines::run(&mut *engine, &problem, &mut EventSink::discarding(), &limit)
        {
            Answer::Sat(model) => Some(model),
            Answer::Unsat => None,
            Answer::Unknown(_) => return None,
        };
        stop.terminate();
        Some((model, engine.stats()))
    });
    let answer = solver.solve_until(stop_cadical);
    budget.cancel.cancel();
    if let Some(is_satisfiable) = answer {
        return solver.decision(instance, is_satisfiable);
    }
    let (model, stats) = lookahead.join().ok().flatten().expect("only an answer stops CaDiCaL");
    let vars = (0..instance.var_count()).map(Var::from_index);
    let values = model.map(|model| vars.map(|var| model.is_true(var.positive())).collect());
    instance.decision(values, LOOKAHEAD, &stats)
}
