//! A [`Solver`] in a worker, which keeps what it has learned from one call to the next.

use serde::{Deserialize, Serialize};

use super::{Query, Solver, WorkerRequest, WorkerState};
use crate::logic::{Budget, Cnf, Interrupt, Lit, Model, Renumbering};

/// Assumptions that cannot all hold together with the clauses.
pub(super) type FailedAssumptions = Vec<Lit>;

#[derive(Default)]
pub struct Incremental {
    query: Query,
    numbering: Renumbering,
    /// In dense numbers. All are kept, so that each model can be checked against them.
    clauses: Cnf,
    sent: usize,
}

impl Incremental {
    /// Variable numbers may be sparse.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.clauses.push(clause.into_iter().map(|lit| self.numbering.insert(lit)));
    }

    /// A model has a value for every variable seen so far.
    pub fn solve(
        &mut self,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Result<Model, FailedAssumptions>, Interrupt> {
        let assumptions = assumptions.iter().map(|&lit| self.numbering.insert(lit)).collect();
        // An interrupt ends the worker, so the next one needs every clause again.
        let clauses = self.clauses.clauses().skip(std::mem::take(&mut self.sent)).collect();
        let request = SolveMore { clauses, assumptions, var_count: self.numbering.len() };
        let reply = self.query.ask(&request, budget, drop)?;
        self.sent = self.clauses.len();
        let original = |&lit: &Lit| self.numbering.original(lit);
        Ok(match reply {
            Ok(model) => {
                model.check(&self.clauses, "the solver's model")?;
                model.check(&request.assumptions.chunks(1).collect(), "the solver's model")?;
                Ok(model.literals().iter().map(original).collect())
            }
            Err(failed) => Err(failed.iter().map(original).collect()),
        })
    }
}

/// Adds clauses to the worker's solver for good, and solves under assumptions.
#[derive(Serialize, Deserialize)]
pub(crate) struct SolveMore {
    clauses: Cnf,
    assumptions: Vec<Lit>,
    var_count: usize,
}

impl WorkerRequest for SolveMore {
    type Reply = Result<Model, FailedAssumptions>;

    fn run(self, state: &mut WorkerState) -> Result<Self::Reply, String> {
        let solver = state.solver.get_or_insert_with(Solver::default);
        self.clauses.clauses().for_each(|clause| solver.add(clause.iter().copied()));
        Ok(match solver.solve(self.assumptions.iter().copied()) {
            true => Ok(Model::from_values(&solver.values(self.var_count))),
            false => Err(self.assumptions.into_iter().filter(|&lit| solver.failed(lit)).collect()),
        })
    }
}
