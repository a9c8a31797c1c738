//! Actions that steer the solver or explain its verdict.

mod clear_pins;
mod common;
mod core_refutation;
mod correction_set;
mod extract_core;
mod insert_model;
mod next_core_clause;
mod next_model;
mod pin;
mod solve;
mod stop_solving;
mod unpin;
mod why_forced;
mod write_proof;

use super::Action;

pub const ALL: &[Action] = &[
    why_forced::ACTION,
    pin::TRUE,
    pin::FALSE,
    unpin::ACTION,
    solve::ACTION,
    stop_solving::ACTION,
    next_core_clause::ACTION,
    extract_core::ACTION,
    core_refutation::ACTION,
    correction_set::ACTION,
    next_model::ACTION,
    insert_model::ACTION,
    clear_pins::ACTION,
    write_proof::ACTION,
];
