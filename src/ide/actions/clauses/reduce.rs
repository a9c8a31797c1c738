//! Reduction: `1 2 -1, 1 3, 1 3 -4, 3 2` become `1 3, 3 2`.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::logic::clauses;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "reduce",
    verb: "Drop tautologies, duplicates and subsumed clauses",
    keeps: Keeps::Meaning,
    subject: Subject::File,
    idle: "No clause is a tautology or contains another.",
    preview_size: 64 << 10,
    run: |call, events| clauses::reduce(call.task(), events),
};

file_actions!("reduce", "explain-reduce");
