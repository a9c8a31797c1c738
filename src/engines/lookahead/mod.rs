//! Splitting with look-ahead: before each split, try both values of the promising variables,
//! propagate, measure and undo. See Heule and van Maaren, "Look-Ahead Based SAT Solvers" (2009).

mod candidates;
mod cubes;
mod event;
mod prober;
mod residual;
mod rules;
mod strategy;
mod weights;

use std::sync::Arc;

pub use cubes::{CubeLimits, cubes};
use rules::{Measure, Rules};
use strategy::Lookahead;

use super::splitting::{MODE, Mode, SplitSearch};
use super::{Engine, EngineKind, EngineOption, Options};
use crate::logic::Problem;

pub(super) const KIND: EngineKind = EngineKind {
    name: "lookahead",
    title: "Look-ahead: try each variable before splitting",
    options: &[
        EngineOption::choice("measure", "Measure", &["weighted", "satisfied", "implied"]),
        MODE,
        EngineOption::switch("failed", "Failed literals"),
        EngineOption::switch("necessary", "Necessary assignments"),
        EngineOption::switch("autarky", "Autarkies"),
        EngineOption::switch("resolvents", "1-autarky resolvents"),
    ],
    start,
};

fn start(problem: Arc<Problem>, options: &Options) -> Result<Box<dyn Engine>, String> {
    let rules = Rules {
        measure: match options.get("measure") {
            "satisfied" => Measure::Satisfied,
            "implied" => Measure::Implied,
            _ => Measure::Weighted,
        },
        failed: options.is_on("failed"),
        necessary: options.is_on("necessary"),
        autarky: options.is_on("autarky"),
        resolvents: options.is_on("resolvents"),
    };
    Ok(Box::new(SplitSearch::<Lookahead>::new(problem, rules, Mode::of(options))))
}
