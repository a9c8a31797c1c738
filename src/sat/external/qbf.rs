//! Any solver that reads QDIMACS.

use std::io::Write;

use serde::{Deserialize, Serialize};

use super::run::Invocation;
use crate::logic::{Budget, Interrupt};
use crate::sat::{Query, WorkerRequest, WorkerState};

/// An outside solver's word on a quantified formula. Nothing has checked it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Truth {
    pub is_true: bool,
    /// The solver, as messages quote it.
    pub by: String,
}

pub(crate) fn decide_quantified(
    qdimacs: String,
    var_count: usize,
    command: &[String],
    budget: &Budget,
) -> Result<Truth, Interrupt> {
    let (invocation, _temporary) = Invocation::new(command, ".qdimacs")?;
    Query::default().ask(&ExternalQbf { invocation, qdimacs, var_count }, budget, drop)
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ExternalQbf {
    invocation: Invocation,
    qdimacs: String,
    var_count: usize,
}

impl WorkerRequest for ExternalQbf {
    type Reply = Truth;
    const STARTS_PROGRAMS: bool = true;

    fn run(self, _: &mut WorkerState) -> Result<Truth, String> {
        let ended =
            self.invocation.run(self.var_count, |out| out.write_all(self.qdimacs.as_bytes()))?;
        // QBF solvers share no one format: there is `s cnf 1 …`, a bare `SAT`, or only the status.
        let printed = &ended.printed;
        let words: Vec<&str> =
            printed.answer.as_ref().unwrap_or(&printed.stray).split(' ').collect();
        let said = match words[..] {
            ["cnf", "1", ..] | ["SAT" | "SATISFIABLE" | "TRUE"] => Some(true),
            ["cnf", "0", ..] | ["UNSAT" | "UNSATISFIABLE" | "FALSE"] => Some(false),
            ["cnf", "-1", ..] | ["UNKNOWN"] => return Err(format!("{} gave up", ended.name)),
            _ if printed.answer.is_some() => return Err(ended.failure()),
            _ => None,
        };
        let is_true = match (said, ended.status.code()) {
            (Some(is_true), Some(0)) => is_true,
            (Some(true) | None, Some(10)) => true,
            (Some(false) | None, Some(20)) => false,
            _ => return Err(ended.failure()),
        };
        Ok(Truth { is_true, by: ended.name })
    }
}
