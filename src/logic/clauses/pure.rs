//! The pure-literal rule.

use std::collections::VecDeque;

use super::dense::{ByLiteral, Dense};
use super::{Declined, Task};
use crate::logic::{Event, EventSink, Lit, Names, Rewrite};

/// Drops the clauses of each literal whose negation is absent, repeatedly. Keeps satisfiability.
pub fn pure(task: Task<'_>, events: &mut EventSink<'_>) -> Result<Rewrite, Declined> {
    let dense = Dense::new(task.cnf);
    let occurrences = ByLiteral::occurrences(&dense.cnf, dense.lit_count);
    let mut counts: Vec<u32> = dense.lits().map(|lit| occurrences.get(lit).len() as u32).collect();
    let mut unopposed: VecDeque<Lit> =
        dense.lits().filter(|&lit| counts[(!lit).index()] == 0).collect();
    let mut is_dropped = vec![false; task.cnf.len()];
    let mut removed = Vec::new();
    while let Some(lit) = unopposed.pop_front() {
        let original = dense.original(lit);
        if counts[lit.index()] == 0 || task.frozen.contains(&original.var()) {
            continue;
        }
        let words = |names: &Names| {
            let (pure, absent) = (names.lit(original), names.lit(!original));
            format!(
                "{pure} is pure: no remaining clause holds {absent}, so making it true does no harm."
            )
        };
        events.emit(Event::new("pure", &words).about(original));
        for &id in occurrences.get(lit) {
            if std::mem::replace(&mut is_dropped[id.index()], true) {
                continue;
            }
            task.poll(removed.len())?;
            let words =
                |names: &Names| format!("Drop {}.", names.short_clause(task.cnf.clause(id)));
            events.emit(Event::new("satisfied", &words).resting_on(&[id]).nested());
            removed.push(id);
            for &other in dense.cnf.clause(id) {
                counts[other.index()] -= 1;
                if counts[other.index()] == 0 {
                    unopposed.push_back(!other);
                }
            }
        }
    }
    removed.sort_unstable();
    Ok(Rewrite { removed, ..Rewrite::default() })
}
