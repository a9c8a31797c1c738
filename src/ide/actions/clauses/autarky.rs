//! Autarkies: 1 implies 2, and together they satisfy all they touch, so `-1 2, 1 -2` leave.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::logic::clauses;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "autarky",
    verb: "Drop the clauses satisfied by autarkies",
    keeps: Keeps::Satisfiability,
    subject: Subject::Either,
    idle: "No look-ahead satisfies all the clauses that it touches.",
    preview_size: 4 << 10,
    run: |call, events| clauses::autarky(call.task(), call.var, events),
};

file_actions!("autarky", "explain-autarky");
