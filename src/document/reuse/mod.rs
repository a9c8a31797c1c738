//! Carrying a model, a core or a consequence across an edit. Whatever comes out has been checked
//! against the new clauses, so a bad guess about which variable became which only costs a solve.

mod difference;
mod translation;

pub use difference::Difference;
use rustc_hash::{FxHashMap, FxHashSet};
pub(crate) use translation::Translation;

use crate::logic::{Clause, Core, GroupId, Lit, Model, Part, Problem, Var};

/// Whether every old clause and pin is still there. Then all that followed from them still follows,
/// be it a forced value or a contradiction.
pub(super) fn only_adds(
    (old, old_pins): (&Problem, &[Lit]),
    (new, new_pins): (&Problem, &[Lit]),
    translation: &Translation,
) -> bool {
    let pins: FxHashSet<Lit> = new_pins.iter().copied().collect();
    old_pins.iter().all(|&pin| translation.lit(pin).is_some_and(|pin| pins.contains(&pin)))
        && !Difference::between(&old.cnf, &new.cnf, |lit| translation.lit(lit)).has_removals
}

/// A model of `problem` and `pins` that agrees with `old` wherever that has an unpinned value.
pub(super) fn model(old: &Model, problem: &Problem, pins: &[Lit]) -> Option<Model> {
    let known: Model = pins.iter().chain(old.literals()).copied().collect();
    let mut chosen: FxHashSet<Lit> = FxHashSet::default();
    for clause in problem.cnf.clauses() {
        if !clause.iter().any(|&lit| known.is_true(lit) || chosen.contains(&lit)) {
            let is_free =
                |lit: &&Lit| known.value(lit.var()).is_none() && !chosen.contains(&!**lit);
            chosen.insert(*clause.iter().find(is_free)?);
        }
    }
    let value = |var: Var| known.value(var).unwrap_or_else(|| chosen.contains(&var.positive()));
    let in_use = problem.cnf.vars().into_iter().map(|var| var.lit(value(var)));
    let model: Model = pins.iter().copied().chain(in_use).collect();
    pins.iter().all(|&pin| model.is_true(pin)).then_some(model)
}

/// The core as a core of `new`, if its pins, its groups and the background are all still there.
pub(super) fn core(
    core: &Core,
    old: &Problem,
    new: &Problem,
    pins: &[Lit],
    translation: &Translation,
) -> Option<Core> {
    let moved_pin = |pin| translation.lit(pin).filter(|pin| pins.contains(pin));
    core.pins().try_for_each(|pin| moved_pin(pin).map(drop))?;
    let mut wanted: FxHashMap<Option<GroupId>, Vec<Clause>> = FxHashMap::default();
    for id in core.support(old) {
        let clause = old.cnf.clause(id).iter().map(|&lit| translation.lit(lit));
        wanted.entry(old.group(id)).or_default().push(clause.collect::<Option<_>>()?);
    }
    let background = wanted.remove(&None).unwrap_or_default();
    if !new.cnf.iter().filter(|&(id, _)| new.group(id).is_none()).map(|(_, c)| c).eq(&background) {
        return None;
    }

    // Only the groups that share a clause with the core are worth collecting.
    let first_clauses: FxHashSet<&[Lit]> = wanted.values().map(|clauses| &clauses[0][..]).collect();
    let mut candidates: FxHashMap<GroupId, Vec<Clause>> = (new.cnf.iter())
        .filter(|(_, clause)| first_clauses.contains(clause))
        .filter_map(|(id, _)| Some((new.group(id)?, Vec::new())))
        .collect();
    for (id, clause) in new.cnf.iter() {
        if let Some(clauses) = new.group(id).and_then(|group| candidates.get_mut(&group)) {
            clauses.push(clause.to_vec());
        }
    }
    let mut first_with: FxHashMap<Vec<Clause>, GroupId> = FxHashMap::default();
    for (group, clauses) in candidates {
        let first = first_with.entry(clauses).or_insert(group);
        *first = group.min(*first);
    }
    core.moved(|part| match part {
        Part::Pin(pin) => moved_pin(pin).map(Part::Pin),
        Part::Group(group) => first_with.get(wanted.get(&Some(group))?).copied().map(Part::Group),
    })
}
