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
mod previous_model;
mod prove_goal;
mod reset_sections;
mod show_counterexample;
mod show_solution;
mod solve;
mod stop_solving;
mod unpin;
mod why_forced;
mod write_pins;
mod write_proof;

use super::Action;

pub(super) const ALL: &[Action] = &[
    prove_goal::ACTION,
    show_counterexample::ACTION,
    why_forced::ACTION,
    pin::TRUE,
    pin::FALSE,
    unpin::ACTION,
    show_solution::ACTION,
    solve::ACTION,
    stop_solving::ACTION,
    next_core_clause::ACTION,
    extract_core::ACTION,
    core_refutation::ACTION,
    correction_set::ACTION,
    next_model::ACTION,
    previous_model::ACTION,
    insert_model::ACTION,
    clear_pins::ACTION,
    write_pins::ACTION,
    reset_sections::ACTION,
    write_proof::ACTION,
];
