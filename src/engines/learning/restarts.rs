//! When to restart: after 1, 1, 2, 1, 1, 2, 4, … units of conflicts (Luby, Sinclair and Zuckerman,
//! 1993).

/// Solvers use about 100, with which a file small enough to follow would never restart.
const UNIT: u64 = 8;

#[derive(Default)]
pub(super) struct Restarts {
    pub count: u64,
    /// Since the last restart.
    pub conflicts: u64,
}

impl Restarts {
    pub(super) fn is_due(&self) -> bool {
        self.conflicts >= UNIT * luby(self.count + 1)
    }

    pub(super) fn record(&mut self) {
        *self = Restarts { count: self.count + 1, conflicts: 0 };
    }
}

/// The term at `place`, counted from 1. The first 2ᵏ − 1 terms are the first 2ᵏ⁻¹ − 1 twice, and
/// then 2ᵏ⁻¹.
fn luby(place: u64) -> u64 {
    let half = 1 << place.ilog2();
    if place == 2 * half - 1 { half } else { luby(place - (half - 1)) }
}
