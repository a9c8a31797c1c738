//! Actions on clause sets.

use super::Action;

pub const ALL: &[Action] = &[];
