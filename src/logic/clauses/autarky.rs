//! Autarkies (Monien and Speckenmeyer, 1985): assignments that satisfy every clause they touch.

use super::propagator::Propagator;
use super::{Declined, Step, Task, Voice, spell, spell_list};
use crate::logic::{ClauseId, Lit, Names, Rewrite, Var};

/// Drops the clauses touched by each look-ahead that is an autarky, until none is left. With
/// `only`, looks ahead on that variable alone. Keeps satisfiability.
pub fn autarky(
    task: Task<'_>,
    only: Option<Var>,
    voice: &mut Voice<'_>,
) -> Result<Rewrite, Declined> {
    let mut propagator = Propagator::new(task.cnf);
    let is_wanted = |lit: &Lit| only.is_none_or(|var| propagator.dense.original(*lit).var() == var);
    let mut candidates: Vec<Lit> = propagator.dense.lits().filter(is_wanted).collect();
    let mut removed = Vec::new();
    loop {
        let removed_before = removed.len();
        candidates.retain(|&lit| clauses_of(&propagator, lit).next().is_some());
        for &lit in &candidates {
            propagator.check_effort(lit, task.budget)?;
            if clauses_of(&propagator, lit).next().is_none() {
                continue;
            }
            if propagator.assume(lit).is_ok() && is_autarky(&propagator, task) {
                drop_touched(&mut propagator, task, &mut removed, voice);
            }
            propagator.undo(0);
        }
        if removed.len() == removed_before {
            removed.sort_unstable();
            return Ok(Rewrite { removed, ..Rewrite::default() });
        }
    }
}

fn clauses_of(propagator: &Propagator<'_>, lit: Lit) -> impl Iterator<Item = ClauseId> {
    propagator.occurrences.get(lit).iter().copied().filter(|id| !propagator.dropped[id.index()])
}

fn is_autarky(propagator: &Propagator<'_>, task: Task<'_>) -> bool {
    let is_satisfied =
        |id| propagator.dense.cnf.clause(id).iter().any(|&lit| propagator.is_true(lit));
    propagator.trail.iter().all(|&(lit, _)| {
        !task.frozen.contains(&propagator.dense.original(lit).var())
            && clauses_of(propagator, !lit).all(is_satisfied)
    })
}

fn drop_touched(
    propagator: &mut Propagator<'_>,
    task: Task<'_>,
    removed: &mut Vec<ClauseId>,
    voice: &mut Voice<'_>,
) {
    let assignment = propagator.originals(0);
    let first = assignment[0];
    voice.tell(Step::new("look", &|names| format!("Suppose {}.", names.lit(first))).about(first));
    propagator.tell_trail(voice, 0, None, 1);
    let words = |names: &Names| {
        let lits = spell_list(names, &assignment);
        format!("The assignment {lits} is an autarky: it satisfies every clause that it touches.")
    };
    voice.tell(Step::new("autarky", &words));
    for &(lit, _) in &propagator.trail {
        for &id in propagator.occurrences.get(lit) {
            if !std::mem::replace(&mut propagator.dropped[id.index()], true) {
                let words = |names: &Names| format!("Drop {}.", spell(names, task.cnf.clause(id)));
                voice.tell(Step::new("satisfied", &words).resting_on(&[id]).nested());
                removed.push(id);
            }
        }
    }
}
