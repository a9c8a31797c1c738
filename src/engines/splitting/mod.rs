//! Splitting search. [`SplitSearch`] propagates, splits, backtracks and draws itself; a [`Strategy`] says
//! what else to infer and where to split. This folder holds the strategy of Davis, Logemann and
//! Loveland (1962), and `lookahead` holds the other.
//!
//! Inside, variables are numbered densely. Events, views and steering use the problem's numbers.

mod clause_db;
mod dpll;
mod event;
mod formatter;
mod heuristic;
mod manual;
mod mode;
mod reduction;
mod search;
mod state;
mod strategy;
mod tables;
mod tree;

use std::sync::Arc;

pub(super) use clause_db::{Cause, ClauseDb, Mark};
use dpll::Dpll;
pub(super) use formatter::{DenseEvent, Formatter};
use heuristic::Heuristic;
pub(super) use mode::{MODE, Mode};
pub(super) use search::SplitSearch;
pub(super) use state::SplitState;
pub(super) use strategy::{Advance, Strategy};
pub(super) use tables::{assign_action, sorted_table};

use super::{Engine, EngineKind, EngineOption, Options};
use crate::logic::Problem;

pub(super) const KIND: EngineKind = EngineKind {
    name: "dpll",
    title: "DPLL: propagate, split and backtrack",
    options: &[
        EngineOption::choice("heuristic", "Heuristic", &["frequent", "first", "moms"]),
        MODE,
        EngineOption::switch("propagation", "Unit propagation"),
        EngineOption::switch("pure", "Pure-literal rule"),
        EngineOption::switch("reduction", "Reduction"),
    ],
    start,
};

fn start(problem: Arc<Problem>, options: &Options) -> Result<Box<dyn Engine>, String> {
    let rules = dpll::Rules {
        heuristic: match options.get("heuristic") {
            "first" => Heuristic::First,
            "moms" => Heuristic::Moms,
            _ => Heuristic::Frequent,
        },
        propagation: options.is_on("propagation"),
        pure: options.is_on("pure"),
        reduction: options.is_on("reduction"),
    };
    Ok(Box::new(SplitSearch::<Dpll>::new(problem, rules, Mode::of(options))))
}
