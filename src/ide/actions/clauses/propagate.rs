//! Unit propagation: `1, -1 2, -2 3 4` become `3 4`.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::logic::clauses;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "propagate",
    verb: "Propagate unit clauses",
    keeps: Keeps::Satisfiability,
    subject: Subject::File,
    idle: "No unit clause changes anything.",
    preview_size: 64 << 10,
    run: |call, events| clauses::propagate(call.task(), events),
};

file_actions!("propagate", "explain-propagate");
