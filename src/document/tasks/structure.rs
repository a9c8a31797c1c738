//! The task that finds a document's structure, after the verdict so that it never delays that.

use std::sync::Arc;

use super::Analysis;
use crate::document::{Pending, State};
use crate::logic::{Budget, Interrupt};

impl Analysis {
    /// Makes the task due for a new text. A section that is trusted or off may be a rule, and the
    /// verdict then has to wait for it.
    pub(super) fn prepare_structure(&mut self) {
        self.document.adopt_structure();
        let is_wanted = self.options.structure && self.document.lacks_structure();
        match is_wanted && !self.modes.is_empty() && self.document.sections().is_empty() {
            true => {
                self.document.find_structure(&Budget::unlimited()).expect("nothing interrupts it")
            }
            false => self.verdict.structure = Pending::due_if(is_wanted),
        }
    }

    pub(super) fn find_structure(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        self.document.find_structure(budget)?;
        self.verdict.structure = Pending::Ready(());
        self.find_sections();
        let variables = self.document.dimacs_variables();
        if let Some(variables) = variables.filter(|it| *it != self.verdict.problem.variables) {
            Arc::make_mut(&mut self.verdict.problem).variables = variables;
            // No count has begun yet, but Next model may have gone by the other main variables.
            self.of_problem.counting = None;
            if let State::Sat(satisfied) = &mut self.verdict.state {
                (satisfied.earlier, satisfied.later) = Default::default();
            }
        }
        Ok(())
    }
}
