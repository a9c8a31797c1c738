//! Whether a problem is satisfiable, by the solver that the user has chosen.

use super::portfolio::Decide;
use crate::logic::{Budget, Model};
use crate::sat::{Decision, Query, decide_externally};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum SolverChoice {
    #[default]
    Portfolio,
    Cadical,
    /// A program and its arguments.
    External(Vec<String>),
}

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub solver: SolverChoice,
    /// Values to try first, such as a model of the text before an edit.
    pub hint: Model,
    /// Whether to record the proof, for [`of_proof`](super::core::of_proof).
    pub wants_core: bool,
}

impl Plan {
    pub fn for_core() -> Plan {
        Plan { solver: SolverChoice::Cadical, hint: Model::default(), wants_core: true }
    }
}

pub fn decide(
    query: &mut Query,
    Plan { solver, hint, wants_core }: Plan,
    budget: &Budget,
) -> Decision {
    match solver {
        SolverChoice::External(command) => decide_externally(query, &command, budget),
        _ => query
            .decide(&Decide { race: solver == SolverChoice::Portfolio, wants_core, hint }, budget),
    }
}
