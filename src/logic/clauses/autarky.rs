//! Autarkies (Monien and Speckenmeyer, 1985): assignments that satisfy every clause they touch.
//!
//! A look-ahead that is no autarky has a witness: a clause that it touches and does not satisfy.
//! Another autarky either removes the look-ahead's variable, drops that clause, or leaves it a
//! witness. So a literal is tried again only when its witness has been dropped. The literals that
//! lead to the witness share it, which spares a chain of implications a look-ahead for each link.

use std::collections::VecDeque;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::propagator::Propagator;
use super::{Declined, Task};
use crate::logic::words::SENTENCE;
use crate::logic::{ClauseId, Event, EventSink, Lit, Names, Rewrite, Var};

/// Drops the clauses touched by each look-ahead that is an autarky, until none is left. With
/// `only`, looks ahead on that variable alone. Keeps satisfiability.
pub fn autarky(
    task: Task<'_>,
    only: Option<Var>,
    events: &mut EventSink<'_>,
) -> Result<Rewrite, Declined> {
    let mut propagator = Propagator::new(task.cnf);
    let is_wanted = |propagator: &Propagator<'_>, lit| {
        only.is_none_or(|var| propagator.dense.original(lit).var() == var)
    };
    let mut candidates: VecDeque<Lit> =
        propagator.dense.lits().filter(|&lit| is_wanted(&propagator, lit)).collect();
    // For each clause, a linked list of the literals that it is the witness of.
    let mut first_waiting = vec![None; task.cnf.len()];
    let mut next_waiting = vec![None; propagator.dense.lit_count];
    let mut is_waiting = vec![false; propagator.dense.lit_count];
    let (mut removed, mut is_shuffled) = (Vec::new(), false);
    while let Some(lit) = candidates.pop_front() {
        propagator.check_effort(lit, task.budget)?;
        // A chain that is walked from its end shares nothing. In a random order, few links are first.
        if propagator.is_costly() && !std::mem::replace(&mut is_shuffled, true) {
            candidates.make_contiguous().shuffle(&mut ChaCha8Rng::seed_from_u64(0));
        }
        if is_waiting[lit.index()]
            || is_frozen(&propagator, task, lit)
            || clauses_of(&propagator, lit).next().is_none()
        {
            continue;
        }
        match propagator.assume(lit).err().or_else(|| witness(&propagator, task)) {
            Some(id) => {
                for sharer in propagator.dominators(id).into_iter().chain([lit]) {
                    if is_wanted(&propagator, sharer)
                        && !std::mem::replace(&mut is_waiting[sharer.index()], true)
                    {
                        next_waiting[sharer.index()] = first_waiting[id.index()].replace(sharer);
                    }
                }
            }
            None => {
                let removed_before = removed.len();
                drop_touched(&mut propagator, task, &mut removed, events);
                for id in &removed[removed_before..] {
                    let next = |waiting: &Lit| next_waiting[waiting.index()];
                    for woken in std::iter::successors(first_waiting[id.index()], next) {
                        is_waiting[woken.index()] = false;
                        candidates.push_back(woken);
                    }
                }
            }
        }
        propagator.undo(0);
    }
    removed.sort_unstable();
    Ok(Rewrite { removed, ..Rewrite::default() })
}

fn clauses_of(propagator: &Propagator<'_>, lit: Lit) -> impl Iterator<Item = ClauseId> {
    propagator.occurrences.get(lit).iter().copied().filter(|id| !propagator.dropped[id.index()])
}

fn is_frozen(propagator: &Propagator<'_>, task: Task<'_>, lit: Lit) -> bool {
    task.frozen.contains(&propagator.dense.original(lit).var())
}

/// A clause that the assignment touches without satisfying it, or that forces a frozen variable.
fn witness(propagator: &Propagator<'_>, task: Task<'_>) -> Option<ClauseId> {
    let is_open = |&id: &ClauseId| {
        !propagator.dense.cnf.clause(id).iter().any(|&lit| propagator.is_true(lit))
    };
    propagator.trail.iter().find_map(|&(lit, reason)| {
        let forcing = reason.filter(|_| is_frozen(propagator, task, lit));
        forcing.or_else(|| clauses_of(propagator, !lit).find(is_open))
    })
}

fn drop_touched(
    propagator: &mut Propagator<'_>,
    task: Task<'_>,
    removed: &mut Vec<ClauseId>,
    events: &mut EventSink<'_>,
) {
    let assignment = propagator.originals(0);
    let first = assignment[0];
    events.emit(Event::new("look", &|names| format!("Suppose {}.", names.lit(first))).about(first));
    propagator.emit_trail(events, 0, None, 1);
    let words = |names: &Names| {
        let lits = names.list(&assignment, SENTENCE);
        format!("The assignment {lits} is an autarky: it satisfies every clause that it touches.")
    };
    events.emit(Event::new("autarky", &words));
    for &(lit, _) in &propagator.trail {
        for &id in propagator.occurrences.get(lit) {
            if !std::mem::replace(&mut propagator.dropped[id.index()], true) {
                let words =
                    |names: &Names| format!("Drop {}.", names.short_clause(task.cnf.clause(id)));
                events.emit(Event::new("satisfied", &words).resting_on(&[id]).nested());
                removed.push(id);
            }
        }
    }
}
