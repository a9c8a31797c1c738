//! Actions that show an engine at work.

mod explain;
mod workbench;

use super::Action;

pub(super) const ALL: &[Action] = &[
    workbench::OPEN,
    explain::DPLL,
    explain::LEARNING,
    explain::DP,
    explain::ORDERED,
    explain::SATURATE,
    explain::LOOKAHEAD,
    explain::WALK,
    explain::CDCL,
];
