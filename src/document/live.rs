//! A CaDiCaL that stays loaded while a document is edited, and is sent only what has changed.
//!
//! CaDiCaL cannot forget a clause. So it holds the *permanent* clauses, those of the version that it
//! was loaded with, less any that are likely to be edited. Each call compares them with the present
//! clauses, and sends the others and the pins behind a selector that is switched off for good
//! afterwards. No call relies on an earlier one, so it does no harm to abandon one.
//!
//! A model is checked against the present clauses. "Unsatisfiable" is believed only if the
//! comparison has found every permanent clause among them. The variables may have been matched
//! wrongly, but then the refuted clauses are still, after a substitution, a subset of the present
//! ones, which are therefore unsatisfiable too.

use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::document::reuse::{Difference, Translation};
use crate::logic::{
    Answer, Budget, ClauseId, Cnf, Interrupt, Lit, Model, Problem, Renumbering, Var,
};
use crate::sat::{Query, Solver, WorkerRequest, WorkerState};

/// In literals. A smaller problem is solved afresh within milliseconds, and the worker of a larger
/// one would hold hundreds of megabytes while it is idle.
pub const SIZES: RangeInclusive<usize> = 10_000..=2_000_000;

/// A problem that needs more is no easier for a live solver, and is left to the portfolio.
const CONFLICTS: i32 = 1000;
/// Every call leaves a selector and some learned clauses behind.
const MAX_CALLS: usize = 500;

pub struct LiveSolver {
    /// The permanent clauses over dense variables, and the worker that holds them.
    permanent: Query,
    /// The version that they come from, and their variables' numbers in it.
    source: (Arc<Problem>, Renumbering),
    /// The dense variables so far, with those of past calls.
    var_count: usize,
    calls: usize,
    /// In the clauses of past calls, which CaDiCaL frees only when it finds the time.
    literals_sent: usize,
}

impl LiveSolver {
    /// All clauses become permanent, except the `changing` ones, which are ascending. No worker
    /// starts before the first call.
    pub fn new(problem: &Arc<Problem>, changing: &[ClauseId]) -> LiveSolver {
        let stable = problem.cnf.iter().filter(|(id, _)| changing.binary_search(id).is_err());
        let (cnf, numbering) = Renumbering::compact(&stable.map(|(_, clause)| clause).collect());
        LiveSolver {
            permanent: Query::new(Problem::from(cnf)).resumable(),
            var_count: numbering.len(),
            source: (problem.clone(), numbering),
            calls: 0,
            literals_sent: 0,
        }
    }

    /// Whether it has been called so often that a new one would take much less memory.
    pub(super) fn is_worn_out(&self) -> bool {
        self.calls >= MAX_CALLS || self.literals_sent > 2 * self.size().max(*SIZES.start())
    }

    fn size(&self) -> usize {
        self.permanent.problem.cnf.literals().len()
    }

    /// How `problem` differs from the permanent clauses.
    pub fn difference(&self, problem: &Problem) -> Difference {
        self.compare(problem).1
    }

    /// Also gives, for each permanent variable, the one of `problem` that it has become.
    fn compare(&self, problem: &Problem) -> (Vec<Option<Var>>, Difference) {
        let (source, numbering) = &self.source;
        let translation = Translation::between(source, problem);
        let successors: Vec<Option<Var>> =
            numbering.originals().iter().map(|&var| translation.var(var)).collect();
        let translate = |lit: Lit| Some(successors[lit.var().index()]?.lit(lit.is_positive()));
        let difference = Difference::between(&self.permanent.problem.cnf, &problem.cnf, translate);
        (successors, difference)
    }

    /// The answer to `query`, whose own worker is not used, or `None` where another solver must
    /// decide. `hint` has values to try first.
    pub fn solve(
        &mut self,
        query: &Query,
        hint: &Model,
        budget: &Budget,
    ) -> Result<Option<Answer>, Interrupt> {
        let (problem, assumptions) = (&query.problem, query.assumptions());
        let (successors, Difference { added, has_removals }) = self.compare(problem);
        let others: Cnf =
            added.iter().map(|&id| problem.cnf.clause(id)).chain(assumptions.clauses()).collect();
        if others.literals().len() > self.size().max(*SIZES.start()) {
            return Ok(None);
        }
        let permanent = successors.iter().zip((0..).map(Var::from_index));
        let mut dense: FxHashMap<Var, Var> =
            permanent.filter_map(|(&var, dense)| Some((var?, dense))).collect();
        let clauses = others.map_literals(|lit| {
            dense.entry(lit.var()).or_insert_with(|| self.new_var()).lit(lit.is_positive())
        });
        let known = |lit: &Lit| Some(dense.get(&lit.var())?.lit(lit.is_positive()));
        let hint = hint.literals().iter().filter_map(known).collect();
        self.calls += 1;
        self.literals_sent += clauses.literals().len();
        let request = SolveWith { clauses, hint, selector: self.new_var() };
        Ok(match self.permanent.ask(&request, budget, drop)? {
            Reply::Values(values) => {
                let in_use = problem.cnf.vars().into_iter().chain(assumptions.vars());
                let model: Model = in_use.map(|var| var.lit(values[dense[&var].index()])).collect();
                query.check(&model, "the live solver's model")?;
                Some(Answer::Sat(model))
            }
            Reply::Refuted => (!has_removals).then_some(Answer::Unsat),
            Reply::Undecided => None,
        })
    }

    fn new_var(&mut self) -> Var {
        self.var_count += 1;
        Var::from_index(self.var_count - 1)
    }
}

/// Solves the worker's instance together with clauses that hold for this call alone.
#[derive(Serialize, Deserialize)]
pub(crate) struct SolveWith {
    clauses: Cnf,
    hint: Vec<Lit>,
    /// New, and the highest variable so far.
    selector: Var,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Values(Vec<bool>),
    Refuted,
    Undecided,
}

impl WorkerRequest for SolveWith {
    type Reply = Reply;

    fn run(self, state: &mut WorkerState) -> Result<Reply, String> {
        let SolveWith { clauses, hint, selector } = self;
        let solver = state.solver.get_or_insert_with(|| {
            let mut solver = Solver::default();
            solver.load(&state.instance);
            solver
        });
        solver.declare(selector.index() + 1);
        for clause in clauses.clauses() {
            solver.add(clause.iter().copied().chain([selector.negative()]));
        }
        hint.iter().for_each(|&lit| solver.phase(lit));
        let reply = match solver.solve_assuming_within(&[selector.positive()], CONFLICTS) {
            Some(true) => Reply::Values(solver.values(selector.index())),
            Some(false) => Reply::Refuted,
            None => Reply::Undecided,
        };
        hint.iter().for_each(|&lit| solver.unphase(lit));
        solver.add([selector.negative()]);
        Ok(reply)
    }
}
