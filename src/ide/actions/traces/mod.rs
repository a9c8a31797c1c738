//! Actions that explain a procedure.

use super::Action;

pub const ALL: &[Action] = &[];
