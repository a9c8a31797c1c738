//! A limit on work that is counted in steps, so that a search gives the same result on any machine.

use crate::logic::Cancel;

/// The most list entries that one search may keep, which is some hundred megabytes.
const MAX_STORED: usize = 1 << 24;

pub struct Effort {
    left: usize,
    stored: usize,
    ran_out: bool,
    cancel: Cancel,
}

impl Effort {
    /// A step is about one visit to a literal.
    pub fn new(steps: usize, cancel: Cancel) -> Effort {
        Effort { left: steps, stored: 0, ran_out: false, cancel }
    }

    /// Whether a search has ended for lack of steps, so that more of them might help.
    pub(crate) fn ran_out(&self) -> bool {
        self.ran_out
    }

    /// `None` when the search must end.
    pub(super) fn spend(&mut self, steps: usize) -> Option<()> {
        self.ran_out |= steps > self.left;
        self.left = self.left.saturating_sub(steps);
        (self.left > 0 && !self.cancel.is_cancelled()).then_some(())
    }

    /// Counts entries that stay in memory. `None` when there are too many.
    pub(super) fn store(&mut self, entries: usize) -> Option<()> {
        self.stored += entries;
        (self.stored <= MAX_STORED).then_some(())
    }

    /// Runs the first of `searches` that are still to come, on its share of the steps.
    pub(super) fn share<T>(&mut self, searches: usize, run: impl FnOnce(&mut Effort) -> T) -> T {
        let saved = self.left - self.left / searches;
        self.left -= saved;
        let result = run(self);
        self.left += saved;
        result
    }
}
