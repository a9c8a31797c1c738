//! Actions on DIMACS text.

use super::Action;

pub const ALL: &[Action] = &[];
