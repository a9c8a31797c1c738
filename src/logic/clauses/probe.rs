//! Probing: failed literals and necessary assignments (Lynce and Marques-Silva, 2003).

use rustc_hash::FxHashSet;

use super::greedy_models::perhaps_forced;
use super::propagator::Propagator;
use super::{Declined, Task};
use crate::logic::{ClauseId, Event, EventSink, Lit, Names, Rewrite, Var};

/// Adds a unit clause for every literal that look-aheads force, until none is new, and the empty
/// clause when they clash. Keeps the meaning.
pub fn probe(task: Task<'_>, events: &mut EventSink<'_>) -> Result<Rewrite, Declined> {
    if task.cnf.clauses().any(<[Lit]>::is_empty) {
        return Ok(Rewrite::default());
    }
    let mut propagator = Propagator::new(task.cnf);
    let mut conflict = propagator.assume_units().err();
    propagator.emit_trail(events, 0, conflict, 0);
    // Go round the variables until each has been probed since the last one that forced something.
    let variables = (0..propagator.dense.lit_count / 2).map(Var::from_index);
    let mut order: Vec<Lit> = variables.map(Var::positive).collect();
    let (mut next, mut idle, mut has_sought_models) = (0, 0, false);
    // Once these are all set, nothing is left to be forced.
    let mut suspects: Option<Vec<Lit>> = None;
    while conflict.is_none() && idle < order.len() {
        if propagator.is_costly() && !std::mem::replace(&mut has_sought_models, true) {
            suspects = perhaps_forced(&mut propagator);
            let first: FxHashSet<Var> = suspects.iter().flatten().map(|lit| lit.var()).collect();
            order.sort_by_key(|lit| !first.contains(&lit.var()));
            (next, idle) = (0, 0);
        }
        if let Some(suspects) = &mut suspects {
            while suspects.pop_if(|lit| !propagator.is_free(*lit)).is_some() {}
            if suspects.is_empty() {
                break;
            }
        }
        let (lit, forced_before) = (order[next], propagator.trail.len());
        propagator.check_effort(Var::from_index(next).positive(), task.budget)?;
        if propagator.is_free(lit) {
            conflict = probe_variable(&mut propagator, lit, events).err();
        }
        idle = if propagator.trail.len() > forced_before { 0 } else { idle + 1 };
        next = (next + 1) % order.len();
    }
    let units: FxHashSet<Lit> = (task.cnf.clauses())
        .filter(|clause| clause.iter().all(|&lit| lit == clause[0]))
        .map(|clause| clause[0])
        .collect();
    let new = propagator.originals(0).into_iter().filter(|lit| !units.contains(lit));
    let mut added: Vec<_> = new.map(|lit| vec![lit]).collect();
    if conflict.is_some() {
        let words = "That conflict rests on no assumption, so add the empty clause.";
        events.emit(Event::new("empty", &|_| words.to_owned()));
        added.push(Vec::new());
    }
    Ok(Rewrite { added, ..Rewrite::default() })
}

/// Tries both values and asserts what they force. The error is a clause that is then false.
fn probe_variable(
    propagator: &mut Propagator<'_>,
    positive: Lit,
    events: &mut EventSink<'_>,
) -> Result<(), ClauseId> {
    let mut sides = [Vec::new(), Vec::new()];
    for (side, lit) in sides.iter_mut().zip([positive, !positive]) {
        let Some(implied) = look_ahead(propagator, lit, &mut EventSink::discarding()) else {
            // Only useful look-aheads are reported, so this one is repeated with events.
            look_ahead(propagator, lit, events);
            let failed = propagator.dense.original(lit);
            let words = |names: &Names| {
                format!(
                    "{} is a failed literal, so add {}.",
                    names.lit(failed),
                    names.clause(&[!failed])
                )
            };
            events.emit(Event::new("failed", &words).about(!failed));
            return assert(propagator, !lit, events);
        };
        *side = implied;
    }
    let [mut necessary, mut other_side] = sides;
    other_side.sort_unstable();
    necessary.retain(|lit| other_side.binary_search(lit).is_ok());
    if !necessary.is_empty() && events.has_listener() {
        look_ahead(propagator, positive, events);
        look_ahead(propagator, !positive, events);
    }
    for lit in necessary {
        if propagator.is_free(lit) {
            let (probed, forced) =
                (propagator.dense.original(positive), propagator.dense.original(lit));
            let words = |names: &Names| {
                let (var, unit) = (names.var(probed.var()), names.clause(&[forced]));
                format!("Both values of {var} imply {}, so add {unit}.", names.lit(forced))
            };
            events.emit(Event::new("necessary", &words).about(forced));
            assert(propagator, lit, events)?;
        }
    }
    Ok(())
}

/// The literals that `lit` implies, or `None` when it fails. Leaves the assignment as it was.
fn look_ahead(
    propagator: &mut Propagator<'_>,
    lit: Lit,
    events: &mut EventSink<'_>,
) -> Option<Vec<Lit>> {
    let from = propagator.trail.len();
    let conflict = propagator.assume(lit).err();
    let tried = propagator.dense.original(lit);
    events.emit(Event::new("look", &|names| format!("Suppose {}.", names.lit(tried))).about(tried));
    propagator.emit_trail(events, from, conflict, 1);
    let implied = propagator.trail[from + 1..].iter().map(|&(lit, _)| lit).collect();
    propagator.undo(from);
    conflict.is_none().then_some(implied)
}

fn assert(
    propagator: &mut Propagator<'_>,
    lit: Lit,
    events: &mut EventSink<'_>,
) -> Result<(), ClauseId> {
    let from = propagator.trail.len();
    let outcome = propagator.assume(lit);
    propagator.emit_trail(events, from, outcome.err(), 1);
    outcome
}
