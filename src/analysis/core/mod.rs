//! Unsatisfiable cores: the one that a proof rests on, and minimal ones.

mod minimize;
mod rotation;

pub(crate) use minimize::Minimize;
pub use minimize::minimize;
use serde::{Deserialize, Serialize};

use super::verdict::{Plan, decide};
use crate::logic::{Answer, Budget, Core, Interrupt};
use crate::sat::{Instance, Query, Solver, WorkerRequest, WorkerState};

/// Solves, and gives the proof's core, or `None` where there is a model.
pub fn find(query: &mut Query, budget: &Budget) -> Result<Option<Core>, Interrupt> {
    match decide(query, Plan::for_core(), budget).answer {
        Answer::Sat(_) => Ok(None),
        Answer::Unsat => of_proof(query, budget).map(Some),
        Answer::Unknown(reason) => Err(reason),
    }
}

/// The core of the refutation that `query` has just made under a plan that wants one.
pub fn of_proof(query: &mut Query, budget: &Budget) -> Result<Core, Interrupt> {
    query.ask(&ProofCore, budget, drop)
}

#[derive(Serialize, Deserialize)]
pub(super) struct ProofCore;

impl WorkerRequest for ProofCore {
    type Reply = Core;

    fn run(self, state: &mut WorkerState) -> Result<Core, String> {
        if let Some(core) = &state.core {
            return Ok(core.clone());
        }
        let solver = state.solver.as_mut().ok_or("nothing has been refuted")?;
        // This returns at once unless look-ahead won the race, which leaves no proof.
        if solver.solve([]) {
            return Err("the two embedded solvers disagree".to_owned());
        }
        solver.proof_core(&state.instance)
    }
}

/// Does the work of [`find`] within a worker, and by CaDiCaL alone.
pub(super) fn find_core(instance: &Instance, memory: usize) -> Result<Option<Core>, String> {
    let mut solver = Solver::default().recording_proof(memory);
    solver.load(instance);
    if solver.solve([]) { Ok(None) } else { solver.proof_core(instance).map(Some) }
}
