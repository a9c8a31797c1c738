//! The task of comparing the document with another text, which is the first side of the comparison.

use std::sync::Arc;

use super::Analysis;
use crate::document::Pending;
use crate::document::diff::{Diff, Files, Version};
use crate::logic::{Budget, Interrupt};

impl Analysis {
    pub(super) fn prepare_diff(&mut self) {
        (self.verdict.diff, self.interrupted_diff) =
            (Pending::due_if(self.baseline.is_some()), None);
    }

    /// The forced variables take a second turn, so that they never delay the answer. The comparison is
    /// about the file, whatever is pinned or switched off in the editor.
    pub(super) fn diff(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        if let Pending::Ready(diff) = &mut self.verdict.diff {
            diff.forced = Pending::Ready(diff.find_forced(budget)?);
            return Ok(());
        }
        let baseline =
            Version::clone(self.baseline.as_ref().expect("the task is due only with one"));
        let own = Version { name: "this file".to_owned(), document: self.document.clone() };
        let mut versions = [baseline, own];
        versions.iter_mut().try_for_each(|it| it.document.find_structure(budget))?;
        let files = Files::new(versions, None, &[]).map_err(Interrupt::Other)?;
        let diff = Diff::find(Arc::new(files), true, budget);
        if diff.limit == Some(Interrupt::Cancelled) {
            self.interrupted_diff = Some(diff);
            return Err(Interrupt::Cancelled);
        }
        self.verdict.diff = Pending::Ready(diff);
        Ok(())
    }

    /// A user who stops the work still sees how far it had got.
    pub(super) fn give_up_diff(&mut self, reason: Interrupt) {
        match &mut self.verdict.diff {
            Pending::Ready(diff) => diff.forced = Pending::Failed(reason),
            due => {
                *due = self.interrupted_diff.take().map_or(Pending::Failed(reason), Pending::Ready)
            }
        }
    }
}
