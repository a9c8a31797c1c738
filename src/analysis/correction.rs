//! Minimal correction sets: give up one group of each core until the rest has a model, then take
//! back every group that still fits.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::core::find_core;
use crate::logic::{Budget, GroupId, Interrupt, Part};
use crate::sat::{Instance, Query, Solver, WorkerRequest, WorkerState};

/// Each round reloads the clauses; past this many, a selector for every group is cheaper.
const ROUNDS: usize = 8;
const NOTHING_TO_REMOVE: &str =
    "the pins and the clauses that cannot be removed contradict each other";

/// A minimal set of groups without which the rest, and the pins, can be satisfied.
pub fn find(query: &mut Query, budget: &Budget) -> Result<Vec<GroupId>, Interrupt> {
    query.ask(&Correct, budget, drop)
}

#[derive(Serialize, Deserialize)]
pub struct Correct;

impl WorkerRequest for Correct {
    type Reply = Vec<GroupId>;

    fn run(self, state: &mut WorkerState) -> Result<Vec<GroupId>, String> {
        correct(&state.instance, state.memory)
    }
}

fn correct(instance: &Instance, memory: usize) -> Result<Vec<GroupId>, String> {
    let suspects = suspects(instance, memory)?;
    let members = instance.members(|part| {
        matches!(part, Part::Group(_)) && suspects.as_ref().is_none_or(|set| set.contains(&part))
    });
    let mut solver = Solver::default();
    solver.load_switchable(instance, &members);

    let mut kept: Vec<usize> = (0..members.len()).collect();
    let mut given_up = Vec::new();
    while !solver.solve(kept.iter().map(|&index| instance.selector(index))) {
        // The last of a core is the likeliest to be the one that the user has just written.
        let culprit = kept.iter().rposition(|&index| solver.failed(instance.selector(index)));
        given_up.push(kept.remove(culprit.ok_or(NOTHING_TO_REMOVE)?));
    }
    kept.iter().for_each(|&index| solver.add([instance.selector(index)]));

    // The last one given up is known not to fit, so it needs no second refutation.
    let mut removed = Vec::from_iter(given_up.pop());
    for index in given_up {
        if solver.solve([instance.selector(index)]) {
            solver.add([instance.selector(index)]);
        } else {
            removed.push(index);
        }
    }
    removed.sort_unstable();
    let groups = removed.into_iter().filter_map(|index| match members[index].0 {
        Part::Group(group) => Some(group),
        Part::Pin(_) => None,
    });
    Ok(groups.collect())
}

/// Disjoint cores without which the rest has a model, or `None` where there are many.
fn suspects(instance: &Instance, memory: usize) -> Result<Option<FxHashSet<Part>>, String> {
    let mut suspects = FxHashSet::default();
    for _ in 0..ROUNDS {
        let rest = instance.restricted(|part| !suspects.contains(&part));
        let Some(core) = find_core(&rest, memory)? else { return Ok(Some(suspects)) };
        if core.group_count() == 0 {
            return Err(NOTHING_TO_REMOVE.to_owned());
        }
        suspects.extend(core.parts().iter().filter(|part| matches!(part, Part::Group(_))));
    }
    Ok(None)
}
