//! The engine's options, read once.

use crate::engines::Options;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heuristic {
    /// The variable that was most involved in recent conflicts, with the value that it last had.
    Vsids,
    /// The lowest variable, true.
    First,
}

/// Where conflict analysis stops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scheme {
    /// When one literal of the conflict's level is left.
    FirstUip,
    /// When only decisions are left.
    Decisions,
}

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub heuristic: Heuristic,
    pub scheme: Scheme,
    pub minimizes: bool,
    pub restarts: bool,
    pub is_interactive: bool,
}

impl Rules {
    pub(super) fn of(options: &Options) -> Rules {
        Rules {
            heuristic: match options.get("heuristic") {
                "first" => Heuristic::First,
                _ => Heuristic::Vsids,
            },
            scheme: match options.get("scheme") {
                "decisions" => Scheme::Decisions,
                _ => Scheme::FirstUip,
            },
            minimizes: options.is_on("minimize"),
            restarts: options.is_on("restarts"),
            is_interactive: options.get("mode") == "interactive",
        }
    }
}
