//! The task of checking someone else's answer.

use super::perform::Listener;
use super::{Analysis, Update};
use crate::document::{Pins, claim};
use crate::logic::words::counted;
use crate::logic::{Budget, Interrupt};

impl Analysis {
    /// The answer is about the file, whatever is pinned or switched off in the editor.
    pub(super) fn verify(
        &mut self,
        budget: &Budget,
        listener: Listener<'_>,
    ) -> Result<(), Interrupt> {
        let answer = self.wanted.answer.as_ref().expect("the task is due only with an answer");
        let check = answer.open().and_then(|it| claim::check(it, &self.document, &[], budget));
        if budget.cancel.is_cancelled() {
            return Err(Interrupt::Cancelled);
        }
        (self.wanted.answer, self.verdict.falsified) = Default::default();
        let message = match check {
            Err(reason) => reason,
            // Pins let the user see how it can be completed, or which of its values clash.
            Ok(check) if check.is_partial => {
                self.pins = Pins::of(&self.document, check.values.literals());
                self.restart();
                let pins = counted(check.values.literals().len(), "pin");
                format!("{} It has become {pins}.", check.message(&self.document))
            }
            Ok(check) => {
                if check.has_falsified {
                    self.verdict.falsified = check.items[..].into();
                }
                check.message(&self.document)
            }
        };
        listener(Update::Message(message));
        Ok(())
    }
}
