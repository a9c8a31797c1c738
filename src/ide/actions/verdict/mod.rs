//! Actions on the verdict.

use super::Action;

pub const ALL: &[Action] = &[];
