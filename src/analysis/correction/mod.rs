//! Correction sets: groups without which the rest, and the pins, can be satisfied. A minimal one is
//! found first, and then a smallest one if time allows.

mod minimal;

use serde::{Deserialize, Serialize};

use super::optimum::OptimumSearch;
use crate::logic::{Budget, GroupId, Interrupt};
use crate::sat::{Query, WorkerRequest, WorkerState, independent_pieces};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Correction {
    /// Ascending. No part of this set is enough.
    pub groups: Vec<GroupId>,
    /// Why a different set may be smaller; `None` when this is a smallest one.
    pub unproven: Option<Interrupt>,
}

/// A limit is an error only while not even a minimal set is known.
pub fn smallest(query: &mut Query, budget: &Budget) -> Result<Correction, Interrupt> {
    let mut minimal = None;
    match query.ask(&Correct, budget, |groups| minimal = Some(groups)) {
        Ok(groups) => Ok(Correction { groups, unproven: None }),
        Err(reason) => match minimal.filter(|_| reason != Interrupt::Cancelled) {
            Some(groups) => Ok(Correction { groups, unproven: Some(reason) }),
            None => Err(reason),
        },
    }
}

/// Partial replies are minimal sets, and the final one is a smallest set.
#[derive(Serialize, Deserialize)]
pub(super) struct Correct;

impl WorkerRequest for Correct {
    type Reply = Vec<GroupId>;

    fn run(self, state: &mut WorkerState) -> Result<Vec<GroupId>, String> {
        let pieces = independent_pieces(&state.instance);
        let found = pieces.iter().map(|piece| minimal::find(piece, state.memory));
        let mut sets: Vec<minimal::Set> = found.collect::<Result<_, _>>()?;
        Correct::send_partial(union(&sets));
        for (piece, set) in pieces.iter().zip(&mut sets).filter(|(_, set)| !set.is_smallest) {
            let mut search = OptimumSearch::new(piece, |_| 1).below(set.groups.len() as u128);
            while !search.is_finished() {
                search.step();
            }
            if let Some(smaller) = search.violated() {
                set.groups = smaller;
            }
        }
        Ok(union(&sets))
    }
}

fn union(sets: &[minimal::Set]) -> Vec<GroupId> {
    let mut groups: Vec<GroupId> = sets.iter().flat_map(|set| &set.groups).copied().collect();
    groups.sort_unstable();
    groups
}
