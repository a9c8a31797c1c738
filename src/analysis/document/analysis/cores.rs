//! The tasks that follow "unsatisfiable".

use std::sync::Arc;

use super::tasks::Listener;
use super::{Analysis, Update};
use crate::analysis::core;
use crate::analysis::document::{LocatedCore, Pending, Refuted, Satisfied, State};
use crate::analysis::verdict::{self, Plan};
use crate::logic::{Answer, Budget, Core, Interrupt};

impl Analysis {
    pub(super) fn find_core(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let mut query = self.verdict.query();
        let (answer, mut query) = match self.wanted.refutation.take() {
            Some(refuted) => (Answer::Unsat, refuted),
            None => (verdict::decide(&mut query, Plan::for_core(), budget).answer, query),
        };
        match (answer, &self.verdict.state) {
            (Answer::Unknown(reason), _) => return Err(reason),
            (Answer::Sat(model), State::Unsat(Refuted { unverified, .. })) => {
                let (satisfied, denied_by) =
                    (Satisfied::new(model, &self.options), unverified.clone());
                self.set_state(State::Sat(Satisfied { denied_by, ..satisfied }));
            }
            _ => self.show_core(core::of_proof(&mut query, budget)?),
        }
        Ok(())
    }

    fn show_core(&mut self, core: Core) {
        if let State::Unsat(refuted) = &mut self.verdict.state {
            if core.minimal {
                refuted.shrinking = Pending::Ready(());
            }
            if refuted.blame.ready().is_some() {
                refuted.blame = Pending::Due;
            }
            let located = LocatedCore::new(core, &self.verdict.problem, &self.document);
            (refuted.core, refuted.unverified) = (Pending::Ready(Arc::new(located)), None);
        }
    }

    fn current_core(&self) -> Core {
        self.verdict.core().expect("the task is due only once there is a core").core.clone()
    }

    pub(super) fn minimize(
        &mut self,
        budget: &Budget,
        listener: Listener<'_>,
    ) -> Result<(), Interrupt> {
        let minimal =
            core::minimize(&mut self.verdict.query(), &self.current_core(), budget, |smaller| {
                self.show_core(smaller);
                listener(Update::Verdict(&self.verdict));
            })?;
        self.show_core(minimal);
        Ok(())
    }

    pub(super) fn blame(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        let explained = self.verdict.clone().explained(&self.document, budget);
        if budget.cancel.is_cancelled() {
            return Err(Interrupt::Cancelled);
        }
        self.verdict = explained;
        Ok(())
    }
}
