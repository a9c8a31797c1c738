//! Redundancy: `1 2, -1 2, 2 3` become `1 2, -1 2`, from which the larger clause follows.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::analysis::redundancy::{drop_redundant, emit_order};
use crate::logic::clauses::AtomOrder;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "redundant",
    verb: "Drop the clauses that follow from smaller ones",
    keeps: Keeps::Meaning,
    subject: Subject::File,
    idle: "No clause follows from smaller ones.",
    preview_size: 0,
    run: |call, events| {
        let problem = &call.set.problem;
        let order = AtomOrder::new(&problem.cnf, &problem.order);
        emit_order(&order, events);
        drop_redundant(&problem.cnf, &order, call.budget, events)
    },
};

file_actions!("redundant", "explain-redundant");
