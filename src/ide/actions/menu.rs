//! The order of the actions on a whole file: first what the verdict makes a user want.

use super::Action;
use crate::document::{State, Verdict};

/// The most entries before the groups.
const FIRST_SCREEN: usize = 6;

const WHEN_UNSATISFIABLE: &[&str] = &[
    "show-solution",
    "show-irregularity",
    "clear-pins",
    "reset-sections",
    "next-core-clause",
    "correction-set",
    "extract-core",
    "core-refutation",
    "write-proof",
];
const WHEN_SATISFIABLE: &[&str] = &[
    "show-solution",
    "show-irregularity",
    "next-model",
    "previous-model",
    "clear-pins",
    "write-pins",
    "reset-sections",
    "show-rules",
    "insert-model",
];
const OTHERWISE: &[&str] = &["stop-solving", "solve", "clear-pins", "reset-sections"];

/// The submenu of an action that is not on the first screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Explain,
    More,
}

impl Group {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Group::Explain => "Explain step by step",
            Group::More => "Rewrite, convert and more",
        }
    }
}

/// An action that applies, with its title.
pub struct Offer {
    pub action: &'static Action,
    pub title: String,
    /// `None` on the first screen.
    pub group: Option<Group>,
}

/// Sorts offers on the whole file, and puts those after the first screen into groups.
pub(super) fn arrange(offers: &mut [Offer], verdict: &Verdict) {
    let wanted = match verdict.state {
        State::Unsat(_) => WHEN_UNSATISFIABLE,
        State::Sat(_) => WHEN_SATISFIABLE,
        _ => OTHERWISE,
    };
    let rank = |offer: &Offer| wanted.iter().position(|id| *id == offer.action.id);
    offers.sort_by_key(|offer| rank(offer).unwrap_or(usize::MAX));
    for (index, offer) in offers.iter_mut().enumerate() {
        offer.group = match offer.action.id {
            _ if index < FIRST_SCREEN && rank(offer).is_some() => None,
            id if id.starts_with("explain-") => Some(Group::Explain),
            _ => Some(Group::More),
        };
    }
    offers.sort_by_key(|offer| offer.group);
}
