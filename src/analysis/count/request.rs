//! What a worker does for a count. Most files are quick, so they get a try with little preparation
//! first. The others get their backbone, more preparation, and lower bounds on the way.

use num_bigint::BigInt;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

use super::compilation::Compilation;
use super::compiled::Circuits;
use super::formula::Formula;
use crate::logic::{Lit, Model};
use crate::sat::{Solver, WorkerRequest, WorkerState};

/// Work is measured in visits to clauses, of which a second has about a hundred million.
const QUICK_EFFORT: u64 = 1_000_000;
const QUICK_WORK: u64 = 20_000_000;
/// The further work for each literal that a narrow formula gets. More preparation would not help it.
const NARROW_WORK: u64 = 4000;
const THOROUGH_EFFORT: u64 = 50_000_000;
/// A try for a lower bound gets this fraction of the work that the exact count has just had.
const BOUND_FRACTION: u64 = 16;
const TRIES_FOR_BOUND: usize = 3;

#[derive(Serialize, Deserialize)]
pub(super) enum Reply {
    /// The count is at least this. More follows.
    AtLeast(BigInt),
    Compiled {
        circuits: Circuits,
        has_all_pins: bool,
    },
    /// The quick try has failed; this is a model.
    Hard(Model),
    OutOfMemory,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Compile {
    /// With the pins that a circuit cannot take later as units.
    pub formula: Formula,
    /// The other pins. They are left out if the formula is quick without them.
    pub pins: Vec<Lit>,
    pub wants_shares: bool,
    /// From [`Reply::Hard`], to go on without a limit.
    pub model: Option<Model>,
}

impl WorkerRequest for Compile {
    type Reply = Reply;

    fn run(self, state: &mut WorkerState) -> Result<Reply, String> {
        // The parent keeps the circuits and evaluates them again, each within this room.
        let room = if self.wants_shares { state.memory / 8 } else { 0 };
        match &self.model {
            Some(model) => Ok(thorough(self.formula.with_units(&self.pins), model, state, room)),
            None => quick(&self.formula, &self.pins, state, room),
        }
    }
}

/// The searches get half of the memory cap, or less where the formula itself has taken much of it.
/// They must stop before the watchdog ends the worker, since the lower bounds come after them.
fn prepare(formula: Formula, effort: u64, state: &WorkerState) -> Compilation {
    let mut compilation = Compilation::new(formula, effort, state.memory / 2);
    compilation.limit_memory(state.memory_left() / 5 * 3);
    compilation
}

fn quick(
    formula: &Formula,
    pins: &[Lit],
    state: &WorkerState,
    room: usize,
) -> Result<Reply, String> {
    let size = formula.cnf.literals().len() as u64;
    let (effort, work) = (QUICK_EFFORT + 10 * size, QUICK_WORK + 100 * size);
    let is_quick = |compilation: &mut Compilation| {
        compilation.advance(work)
            || compilation.is_narrow() && compilation.advance(NARROW_WORK * size)
    };
    if !pins.is_empty() {
        let mut unpinned = prepare(formula.clone(), effort, state);
        let circuits = is_quick(&mut unpinned).then(|| unpinned.finish(room));
        if let Some(circuits) = circuits.filter(Circuits::takes_pins) {
            return Ok(Reply::Compiled { circuits, has_all_pins: false });
        }
    }
    let formula = formula.with_units(pins);
    let mut compilation = prepare(formula.clone(), effort, state);
    if is_quick(&mut compilation) {
        return Ok(Reply::Compiled { circuits: compilation.finish(room), has_all_pins: true });
    }
    let Some(model) = permissive_model(&formula) else {
        return Ok(Reply::Compiled { circuits: Circuits::unsatisfiable(), has_all_pins: true });
    };
    model.check(&formula.cnf, "the solver's model").map_err(|reason| reason.to_string())?;
    if has_bounds(&formula) {
        send_bounds(&mut compilation, &model, work);
    }
    Ok(Reply::Hard(model))
}

fn thorough(formula: Formula, model: &Model, state: &WorkerState, room: usize) -> Reply {
    let has_bounds = has_bounds(&formula);
    let mut compilation = prepare(formula, THOROUGH_EFFORT, state);
    let mut work = 4 * QUICK_WORK;
    while !compilation.advance(work) {
        if has_bounds {
            send_bounds(&mut compilation, model, work);
        }
        if compilation.is_out_of_memory() {
            return Reply::OutOfMemory;
        }
        work = work.saturating_mul(2);
    }
    Reply::Compiled { circuits: compilation.finish(room), has_all_pins: true }
}

fn send_bounds(compilation: &mut Compilation, model: &Model, work: u64) {
    for _ in 0..TRIES_FOR_BOUND {
        Compile::send_partial(Reply::AtLeast(
            compilation.lower_bound(model, work / BOUND_FRACTION),
        ));
    }
}

/// With a negative weight, some of the models can weigh more than all of them.
fn has_bounds(formula: &Formula) -> bool {
    !formula.weights.values().flatten().any(BigInt::is_negative)
}

/// A model that prefers the literals that are in more clauses, and so has many models near it.
fn permissive_model(formula: &Formula) -> Option<Model> {
    let mut solver = Solver::default();
    let mut scores = vec![0.0; 2 * formula.var_count()];
    for clause in formula.cnf.clauses() {
        solver.add(clause.iter().copied());
        clause.iter().for_each(|lit| scores[lit.index()] += 1.0 / clause.len() as f64);
    }
    for var in formula.vars() {
        // A tautology makes the variable known to the solver.
        solver.add([var.positive(), var.negative()]);
        solver.phase(var.lit(scores[var.positive().index()] > scores[var.negative().index()]));
    }
    solver.solve([]).then(|| Model::from_values(&solver.values(formula.var_count())))
}
