//! Prime implicates: `1, 3, -1 -2, -3 4` become `1, 3, -2, 4`.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::logic::clauses;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "saturate",
    verb: "Replace the clauses by their prime implicates",
    keeps: Keeps::Meaning,
    subject: Subject::File,
    idle: "The clauses are their own prime implicates.",
    preview_size: 0,
    run: |call, events| clauses::saturate(call.task(), events),
};

file_actions!("saturate", "explain-prime-implicates");
