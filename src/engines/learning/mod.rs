//! Conflict-driven clause learning as textbooks describe it (Marques-Silva and Sakallah, 1996).
//! Unlike `cdcl`, which watches CaDiCaL, it knows the reason of every assignment.
//!
//! Inside, variables are numbered densely. Events, views and steering use the problem's numbers.

mod analysis;
mod event;
mod graph;
mod order;
mod restarts;
mod rules;
mod search;
mod state;
mod status;
mod tables;
mod trail;

use super::{EngineKind, EngineOption};

pub(crate) const KIND: EngineKind = EngineKind {
    name: "learning",
    title: "Clause learning: analyse conflicts and jump back",
    options: &[
        EngineOption::choice("heuristic", "Heuristic", &["vsids", "first"]),
        EngineOption::choice("mode", "Mode", &["automatic", "interactive"]),
        EngineOption::choice("scheme", "Scheme", &["first-uip", "decisions"]),
        EngineOption::switch("minimize", "Minimisation"),
        EngineOption::switch("restarts", "Restarts"),
    ],
    start: |problem, options| {
        Ok(Box::new(search::LearningSearch::new(problem, rules::Rules::of(options))))
    },
};
