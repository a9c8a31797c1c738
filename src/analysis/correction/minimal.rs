//! Minimal correction sets: give up one group of each core until the rest has a model, then take
//! back groups for as long as any still fits (Marques-Silva, Heras, Janota, Previti and Belov, "On
//! computing minimal correction subsets", 2013).

use rustc_hash::FxHashSet;

use crate::analysis::core::find_core;
use crate::logic::{GroupId, Lit, Part};
use crate::sat::{Instance, Solver};

/// Each round for a core takes time in proportion to the whole instance, so there are only this many.
const ROUNDS: usize = 8;
const NOTHING_TO_REMOVE: &str =
    "the pins and the clauses that cannot be removed contradict each other";

pub(super) struct Set {
    pub groups: Vec<GroupId>,
    /// Whether the cores on the way have already shown that.
    pub is_smallest: bool,
}

pub(super) fn find(instance: &Instance, memory: usize) -> Result<Set, String> {
    let (disjoint_cores, suspects) = suspects(instance, memory)?;
    if disjoint_cores == 0 {
        return Ok(Set { groups: Vec::new(), is_smallest: true });
    }
    let members = instance.members(|part| {
        part.group().is_some() && suspects.as_ref().is_none_or(|set| set.contains(&part))
    });
    let mut solver = Solver::default();
    solver.load_switchable(instance, &members);
    let selectors = |indices: &[usize]| -> Vec<Lit> {
        indices.iter().map(|&index| instance.selector(index)).collect()
    };

    let mut removed: Vec<usize> = (0..members.len()).collect();
    selectors(&removed).into_iter().for_each(|selector| solver.phase(selector));
    let (mut kept, mut misfit) = (removed.clone(), None);
    for round in 0.. {
        if solver.solve(selectors(&kept)) {
            break;
        }
        // The last of a core is the likeliest to be the one that the user has just written.
        let culprit = kept.iter().rposition(|&index| solver.failed(instance.selector(index)));
        misfit = Some(kept.remove(culprit.ok_or(NOTHING_TO_REMOVE)?));
        if round >= ROUNDS {
            (kept, misfit) = (Vec::new(), None);
        }
    }
    loop {
        let values = solver.values(instance.var_count());
        let holds = |index: &mut usize| instance.holds(&members[*index].1, &values);
        removed.extract_if(.., holds).for_each(|index| solver.add([instance.selector(index)]));
        // The last one given up is known not to fit, so it needs no second refutation.
        let open = Vec::from_iter(removed.iter().copied().filter(|&index| Some(index) != misfit));
        solver.constrain(selectors(&open));
        if !solver.solve([]) {
            break;
        }
    }
    let groups = removed.iter().filter_map(|&index| members[index].0.group()).collect();
    Ok(Set { groups, is_smallest: removed.len() == disjoint_cores })
}

/// How many disjoint cores were found, and their groups if the rest has a model.
fn suspects(
    instance: &Instance,
    memory: usize,
) -> Result<(usize, Option<FxHashSet<Part>>), String> {
    let mut suspects = FxHashSet::default();
    for found in 0..ROUNDS {
        let rest = instance.restricted(|part| !suspects.contains(&part));
        let Some(core) = find_core(&rest, memory)? else { return Ok((found, Some(suspects))) };
        if core.group_count() == 0 {
            return Err(NOTHING_TO_REMOVE.to_owned());
        }
        suspects.extend(core.parts().iter().filter(|part| part.group().is_some()));
    }
    Ok((ROUNDS, None))
}
