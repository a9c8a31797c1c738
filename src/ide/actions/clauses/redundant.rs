//! Redundancy: `1 2, -1 2, 2 3` become `1 2, -1 2`, from which the larger clause follows.

use super::procedure::file_actions;
use super::{Keeps, Procedure, Subject};
use crate::logic::clauses::AtomOrder;
use crate::solve::redundancy::{drop_redundant, tell_order};

pub const PROCEDURE: Procedure = Procedure {
    id: "redundant",
    verb: "Drop the clauses that follow from smaller ones",
    keeps: Keeps::Meaning,
    subject: Subject::File,
    idle: "No clause follows from smaller ones.",
    preview_size: 0,
    run: |call, voice| {
        let problem = &call.set.problem;
        let order = AtomOrder::new(&problem.cnf, &problem.order);
        tell_order(&order, voice);
        drop_redundant(&problem.cnf, &order, call.budget, voice)
    },
};

file_actions!("redundant", "explain-redundant");
