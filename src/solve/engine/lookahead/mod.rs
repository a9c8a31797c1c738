//! Splitting with look-ahead: before each split, try both values of the promising variables,
//! propagate, measure and undo. See Heule and van Maaren, "Look-Ahead Based SAT Solvers" (2009).

mod candidates;
mod cubes;
mod prober;
mod residual;
mod story;
mod strategy;
mod weights;

use std::sync::Arc;

pub use cubes::{CubeLimits, Cubes, cubes};
use strategy::Lookahead;

use super::splitting::{MODE, Mode, Search};
use super::{Engine, EngineKind, EngineOption, Options};
use crate::logic::Problem;

pub const KINDS: &[EngineKind] = &[EngineKind {
    name: "lookahead",
    title: "Look-ahead: try each variable before splitting",
    options: &[
        EngineOption {
            name: "measure",
            title: "Measure",
            default: "weighted",
            choices: &["weighted", "satisfied", "implied"],
        },
        MODE,
        EngineOption::switch("failed", "Failed literals", true),
        EngineOption::switch("necessary", "Necessary assignments", true),
        EngineOption::switch("autarky", "Autarkies", true),
        EngineOption::switch("resolvents", "1-autarky resolvents", true),
    ],
    start,
}];

/// What a look-ahead's score counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// Clauses shortened but not satisfied, by their size and their literals' weights.
    Weighted,
    Satisfied,
    Implied,
}

#[derive(Clone, Copy)]
pub struct Rules {
    measure: Measure,
    failed: bool,
    necessary: bool,
    autarky: bool,
    resolvents: bool,
}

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
    Ok(Box::new(Search::<Lookahead>::new(problem, rules, Mode::of(options))))
}
