//! Actions on formulas.

use super::Action;

pub const ALL: &[Action] = &[];
