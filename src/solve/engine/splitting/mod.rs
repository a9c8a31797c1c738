//! Splitting search. [`Search`] propagates, splits, backtracks and draws itself; a [`Strategy`] says
//! what else to infer and where to split. This folder holds the strategy of Davis, Logemann and
//! Loveland (1962), and `lookahead` holds the other.
//!
//! Inside, variables are numbered densely. Events, views and steering use the problem's numbers.

mod dpll;
mod formula;
mod heuristic;
mod manual;
mod reduction;
mod search;
mod state;
mod story;
mod strategy;
mod tables;
mod tree;
mod voice;

use std::sync::Arc;

use dpll::Dpll;
pub(super) use formula::{Cause, Formula, Mark};
use heuristic::Heuristic;
pub(super) use search::{MODE, Mode, Search};
pub(super) use state::State;
pub(super) use strategy::{Advance, Strategy};
pub(super) use tables::sorted_table;
pub(super) use voice::{Happening, Voice};

use super::{Engine, EngineKind, EngineOption, Options};
use crate::logic::Problem;

pub const KINDS: &[EngineKind] = &[EngineKind {
    name: "dpll",
    title: "DPLL: propagate, split and backtrack",
    options: &[
        EngineOption {
            name: "heuristic",
            title: "Heuristic",
            default: "frequent",
            choices: &["frequent", "first", "moms"],
        },
        MODE,
        EngineOption::switch("propagation", "Unit propagation", true),
        EngineOption::switch("pure", "Pure-literal rule", true),
        EngineOption::switch("reduction", "Reduction", true),
    ],
    start,
}];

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
    Ok(Box::new(Search::<Dpll>::new(problem, rules, Mode::of(options))))
}
