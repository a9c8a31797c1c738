//! The workers that outlast an edit: the live solver, and the one that has refuted an earlier text
//! and may still give its core. Whatever goes wrong with them only costs a fresh solve.

use std::time::Duration;

use crate::document::live::LiveSolver;
use crate::logic::{Answer, Budget, Interrupt, Model};
use crate::sat::{Idle, IdleWorkers, Query};

const LIVE_SOLVER_TIME: Duration = Duration::from_secs(300);
/// Such a worker may be busy, so it is kept only through the errors of a half-typed line.
const REFUTATION_TIME: Duration = Duration::from_secs(5);

#[derive(Default)]
pub(super) struct KeptWorkers {
    /// Without this, no worker is kept.
    pub idle: Option<IdleWorkers>,
    live: Option<Idle<LiveSolver>>,
    refutation: Option<Idle<Query>>,
}

impl KeptWorkers {
    pub(super) fn is_empty(&self) -> bool {
        self.live.is_none() && self.refutation.is_none()
    }

    pub(super) fn clear(&mut self) {
        (self.live, self.refutation) = (None, None);
    }

    pub(super) fn keep_refutation(&mut self, query: Query) {
        self.refutation = self.idle.as_ref().map(|idle| idle.keep(query, REFUTATION_TIME));
    }

    pub(super) fn take_refutation(&mut self) -> Option<Query> {
        self.refutation.take()?.take()
    }

    /// `None` where another solver must decide.
    pub(super) fn solve(
        &mut self,
        query: &Query,
        hint: &Model,
        budget: &Budget,
    ) -> Result<Option<Answer>, Interrupt> {
        match self.take_live() {
            Some(live) => self.solve_with(live, query, hint, budget),
            None => Ok(None),
        }
    }

    /// Asks this solver for the verdict, and then keeps it unless it has failed or is worn out.
    pub(super) fn solve_with(
        &mut self,
        mut live: LiveSolver,
        query: &Query,
        hint: &Model,
        budget: &Budget,
    ) -> Result<Option<Answer>, Interrupt> {
        let answer = live.solve(query, hint, budget);
        if answer.as_ref().is_err_and(|reason| *reason != Interrupt::Cancelled) {
            return Ok(None);
        }
        if !live.is_worn_out() {
            self.keep_live(live);
        }
        answer
    }

    pub(super) fn take_live(&mut self) -> Option<LiveSolver> {
        self.live.take()?.take()
    }

    pub(super) fn keep_live(&mut self, live: LiveSolver) {
        self.live = self.idle.as_ref().map(|idle| idle.keep(live, LIVE_SOLVER_TIME));
    }
}
