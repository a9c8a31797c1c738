//! Giving variables values: splitting and unit propagation.

use rustc_hash::FxHashMap;

use super::propagator::Propagator;
use super::{Declined, Task};
use crate::logic::{Clause, ClauseId, Event, EventSink, Lit, Names, Rewrite};

/// The branch in which `chosen` is true. The input is unsatisfiable exactly when both branches are.
pub fn split(task: Task<'_>, chosen: Lit, events: &mut EventSink<'_>) -> Result<Rewrite, Declined> {
    task.require_unfrozen(chosen.var())?;
    let words = |names: &Names| {
        format!("Take the branch in which {} is {}.", names.var(chosen.var()), chosen.is_positive())
    };
    events.emit(Event::new("decide", &words).about(chosen));
    simplify(task, |lit| lit == chosen, &FxHashMap::default(), events)
}

/// Applies unit clauses until none is new, or one clause is false. Keeps satisfiability.
pub fn propagate(task: Task<'_>, events: &mut EventSink<'_>) -> Result<Rewrite, Declined> {
    let mut propagator = Propagator::new(task.cnf);
    let conflict = propagator.assume_units().err();
    propagator.emit_trail(events, 0, conflict, 0);
    if propagator.trail.is_empty() {
        return Ok(Rewrite::default());
    }
    let frozen_units = (propagator.trail.iter())
        .filter_map(|&(lit, reason)| Some((reason?, propagator.dense.original(lit))))
        .filter(|(_, lit)| task.frozen.contains(&lit.var()))
        .collect();
    events.emit(Event::new("simplify", &|_| "Put these values into the clauses.".to_owned()));
    let is_true = |lit| propagator.dense.dense(lit).is_some_and(|lit| propagator.is_true(lit));
    simplify(task, is_true, &frozen_units, events)
}

/// Drops satisfied clauses and false literals. The clauses in `kept_units` become those literals.
fn simplify(
    task: Task<'_>,
    is_true: impl Fn(Lit) -> bool,
    kept_units: &FxHashMap<ClauseId, Lit>,
    events: &mut EventSink<'_>,
) -> Result<Rewrite, Declined> {
    let mut rewrite = Rewrite::default();
    for (id, clause) in task.cnf.iter() {
        task.poll(id.index())?;
        let mut emit = |kind, words: &dyn Fn(&Names) -> String| {
            events.emit(Event::new(kind, words).resting_on(&[id]).nested());
        };
        if let Some(&unit) = kept_units.get(&id) {
            emit("keep", &|names| {
                let unit = names.short_clause(&[unit]);
                format!("Keep {unit}: its variable also occurs outside the clauses.")
            });
            if clause != [unit] {
                rewrite.replaced.push((id, vec![unit]));
            }
        } else if let Some(&lit) = clause.iter().find(|&&lit| is_true(lit)) {
            emit("satisfied", &|names| {
                format!("Drop {}: {} satisfies it.", names.short_clause(clause), names.lit(lit))
            });
            rewrite.removed.push(id);
        } else if clause.iter().any(|&lit| is_true(!lit)) {
            let rest: Clause = clause.iter().copied().filter(|&lit| !is_true(!lit)).collect();
            emit("shorten", &|names| {
                let (old, new) = (names.short_clause(clause), names.short_clause(&rest));
                let note = if rest.is_empty() {
                    ", the empty clause, which nothing satisfies"
                } else {
                    ""
                };
                format!("Without its false literals, {old} becomes {new}{note}.")
            });
            rewrite.replaced.push((id, rest));
        }
    }
    Ok(rewrite)
}
