//! The order of the actions: first what the place and the verdict make a user want.

use super::Action;
use crate::document::{State, Verdict};

/// The most entries of a menu.
pub(crate) const MENU_LENGTH: usize = 8;
/// That leaves room for fix-all and the two groups.
const FIRST_SCREEN: usize = MENU_LENGTH - 3;

const AT_CURSOR: &[&str] = &[
    "names-to-formula",
    "format",
    "equivalence",
    "resolve-pair",
    "resolve-literal",
    "prove-goal",
    "show-counterexample",
    "truth-table",
    "explain-normal-forms",
    "start-goal-refutation",
    "cnf-equivalent",
    "resolve",
    "split-true",
    "split-false",
    "why-forced",
    "unpin",
    "pin-true",
    "pin-false",
    "open-origin",
    "expand",
    "dnf",
    "nnf",
];

const WHEN_UNSATISFIABLE: &[&str] = &[
    "show-solution",
    "show-irregularity",
    "clear-pins",
    "reset-sections",
    "next-core-clause",
    "open-workbench",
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
    "open-workbench",
    "clear-pins",
    "write-pins",
    "reset-sections",
    "show-rules",
    "insert-model",
];
const OTHERWISE: &[&str] =
    &["show-solution", "stop-solving", "solve", "open-workbench", "clear-pins", "reset-sections"];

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

impl Offer {
    fn rank(&self, wanted: &[&str]) -> Option<usize> {
        wanted.iter().position(|id| *id == self.action.id)
    }
}

/// Those that write a file come last, unless they are `wanted`, so that Enter is safe to press.
fn sort(offers: &mut [Offer], wanted: &[&str]) {
    offers.sort_by_key(|offer| {
        (offer.rank(wanted).unwrap_or(usize::MAX), offer.action.writes_file())
    });
}

pub(super) fn arrange_at_cursor(offers: &mut [Offer]) {
    sort(offers, AT_CURSOR);
}

/// Sorts offers on the whole file, and puts those after the first screen into groups.
pub(super) fn arrange(offers: &mut [Offer], verdict: &Verdict) {
    let wanted = match verdict.state {
        State::Unsat(_) => WHEN_UNSATISFIABLE,
        State::Sat(_) => WHEN_SATISFIABLE,
        _ => OTHERWISE,
    };
    sort(offers, wanted);
    for (index, offer) in offers.iter_mut().enumerate() {
        offer.group = match offer.action.id {
            _ if index < FIRST_SCREEN && offer.rank(wanted).is_some() => None,
            id if id.starts_with("explain-") => Some(Group::Explain),
            _ => Some(Group::More),
        };
    }
    offers.sort_by_key(|offer| offer.group);
}
