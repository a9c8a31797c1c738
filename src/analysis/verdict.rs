//! Whether a problem is satisfiable, by the solver that the user has chosen.

use super::portfolio::{Decide, Methods};
use crate::logic::{Budget, Model};
use crate::sat::{Decision, Query, decide_externally};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum SolverChoice {
    #[default]
    Portfolio,
    /// Only the members of the portfolio whose refutations have a core.
    PortfolioWithCores,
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
    pub(crate) fn for_core() -> Plan {
        Plan { solver: SolverChoice::PortfolioWithCores, hint: Model::default(), wants_core: true }
    }
}

pub fn decide(
    query: &mut Query,
    Plan { solver, hint, wants_core }: Plan,
    budget: &Budget,
) -> Decision {
    let methods = match solver {
        SolverChoice::External(command) => return decide_externally(query, &command, budget),
        SolverChoice::Portfolio => Methods::All,
        SolverChoice::PortfolioWithCores => Methods::WithCores,
        SolverChoice::Cadical => Methods::CadicalAlone,
    };
    query.decide(&Decide { methods, wants_core, hint }, budget)
}
