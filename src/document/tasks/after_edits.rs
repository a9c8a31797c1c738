//! The tasks that ask the workers kept from earlier texts, and that prepare one for the next edit.

use std::sync::Arc;
use std::time::Duration;

use super::Analysis;
use crate::analysis::core;
use crate::analysis::verdict::SolverChoice;
use crate::document::live::{self, LiveSolver};
use crate::document::reuse::{self, Difference, Translation};
use crate::document::{Pending, Refuted, Satisfied, State};
use crate::logic::{Answer, Budget, ClauseId, Core, Interrupt, Problem};
use crate::sat::Query;

/// How long a verdict waits for the core of an earlier text, which may not even apply.
const CORE_WAIT: Duration = Duration::from_millis(200);
/// Clauses that are likely to change are sent with every call, so they must be few.
const MAX_CHANGING_LITERALS: usize = 5000;

impl Analysis {
    /// Leaves the state as it is where they have no answer.
    pub(super) fn decide_by_kept_workers(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let hint = self.cache.hint(&self.verdict.problem).unwrap_or_default();
        let state = match self.kept.solve(&self.verdict.query(), &hint, budget)? {
            Some(Answer::Sat(model)) => Some(State::Sat(Satisfied::new(model, &self.options))),
            Some(Answer::Unsat) => Some(State::Unsat(Refuted::without_core(&self.options))),
            _ => {
                let Some(query) = self.kept.take_refutation() else { return Ok(()) };
                let briefly = Budget::new(Some(CORE_WAIT), budget.cancel.clone());
                let core = self.core_from(query, &briefly).ok().flatten();
                core.map(|core| {
                    let (problem, options) = (&self.verdict.problem, &self.options);
                    State::Unsat(Refuted::with_core(core, problem, &self.document, options))
                })
            }
        };
        state.into_iter().for_each(|state| self.set_state(state));
        Ok(())
    }

    /// The query that has refuted an earlier text, if all that it was about is still there.
    pub(super) fn earlier_refutation(&mut self) -> Option<Query> {
        let (problem, pins) = (&*self.verdict.problem, &self.verdict.pins[..]);
        self.kept.take_refutation().filter(|query| {
            let translation = Translation::between(&query.problem, problem);
            reuse::only_adds((&query.problem, query.pins()), (problem, pins), &translation)
        })
    }

    /// The core of the refutation that `query` has made, if it is one of the present problem too.
    /// After an interrupt the worker goes on, and is kept for another try.
    pub(super) fn core_from(
        &mut self,
        query: Query,
        budget: &Budget,
    ) -> Result<Option<Core>, Interrupt> {
        let mut query = query.resumable();
        let core = match core::of_proof(&mut query, budget) {
            Ok(core) => core,
            Err(reason @ (Interrupt::Cancelled | Interrupt::Timeout(_))) => {
                self.kept.keep_refutation(query);
                return Err(reason);
            }
            Err(reason) => return Err(reason),
        };
        let (problem, pins) = (&self.verdict.problem, &self.verdict.pins);
        if Arc::ptr_eq(&query.problem, problem) && query.pins() == pins {
            self.release(query);
            return Ok(Some(core));
        }
        self.cache.store_core(query.problem.clone(), core);
        Ok(self.cache.core(problem, pins))
    }

    pub(super) fn wants_live_solver(&self) -> bool {
        self.kept.idle.is_some()
            && !matches!(self.options.solver, SolverChoice::External(_))
            && live::SIZES.contains(&self.verdict.problem.cnf.literals().len())
    }

    /// Makes sure that a live solver is ready for the next edit. The one at hand is replaced when it
    /// holds a clause that has gone, or that is likely to go because it is in the core.
    pub(super) fn preload(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let problem = &self.verdict.problem;
        let mut changing: Vec<ClauseId> = match &self.verdict.state {
            State::Unsat(Refuted { core: Pending::Ready(located), .. })
                if located.core.pins().next().is_none() =>
            {
                located.core.support(problem).filter(|&id| problem.group(id).is_some()).collect()
            }
            _ => Vec::new(),
        };
        self.wanted.preload = false;
        if !are_few(&changing, problem) {
            return Ok(());
        }
        if let Some(live) = self.kept.take_live() {
            let Difference { added, has_removals } = live.difference(problem);
            if are_few(&added, problem) {
                if !has_removals && changing.iter().all(|id| added.binary_search(id).is_ok()) {
                    self.kept.keep_live(live);
                    return Ok(());
                }
                changing.extend(added);
                changing.sort_unstable();
            }
        }
        let live = LiveSolver::new(problem, &changing);
        let hint = self.verdict.satisfied().map(|it| it.model.clone()).unwrap_or_default();
        self.kept.solve_with(live, &self.verdict.query(), &hint, budget).map(drop)
    }
}

fn are_few(clauses: &[ClauseId], problem: &Problem) -> bool {
    clauses.iter().map(|&id| problem.cnf.clause(id).len()).sum::<usize>() <= MAX_CHANGING_LITERALS
}
