//! The pure-literal rule: `1 2, -2 3, 2 -3` become `-2 3, 2 -3`.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::logic::clauses;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "pure",
    verb: "Drop the clauses of pure literals",
    keeps: Keeps::Satisfiability,
    subject: Subject::File,
    idle: "No literal is pure.",
    preview_size: 64 << 10,
    run: |call, events| clauses::pure(call.task(), events),
};

file_actions!("pure", "explain-pure");
