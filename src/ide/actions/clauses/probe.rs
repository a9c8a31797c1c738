//! Probing: `1 2, -1 2` gain the unit clause `2`.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::logic::clauses;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "probe",
    verb: "Probe for forced literals",
    keeps: Keeps::Meaning,
    subject: Subject::File,
    idle: "No look-ahead forces a new literal.",
    preview_size: 4 << 10,
    run: |call, events| clauses::probe(call.task(), events),
};

file_actions!("probe", "explain-probe");
