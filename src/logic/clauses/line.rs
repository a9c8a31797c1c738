//! The numbers of a derivation's lines.

use std::fmt;
use std::num::NonZeroU32;

/// A line prints as `#1`, so that it cannot be taken for a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Line(NonZeroU32);

impl Line {
    pub(crate) fn from_index(index: usize) -> Line {
        Line(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("#{}", self.0))
    }
}
