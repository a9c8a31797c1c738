//! Prime implicates: by levels while a reader could follow them, and then by Tison's method (1967),
//! which needs only one round of resolution for each variable.

use super::{Declined, Levels, Line, Rule, Task, limits, resolvent};
use crate::logic::{Budget, Event, EventSink, Names, Rewrite, Var};

/// The most pairs of clauses that are resolved by levels.
const LEVEL_PAIRS: usize = 5_000;

/// Replaces the set by its prime implicates. Keeps the meaning.
pub fn saturate(task: Task<'_>, events: &mut EventSink<'_>) -> Result<Rewrite, Declined> {
    Declined::past(limits::SATURATION_CLAUSES, task.cnf.len(), "clauses")?;
    let mut levels = Levels::new(task.cnf, task.budget, events)?;
    while !levels.is_saturated() && levels.pairs + levels.next_pairs() <= LEVEL_PAIRS {
        levels.advance(task.budget, events)?;
    }
    if !levels.is_saturated() {
        finish_by_variables(&mut levels, task.budget, events)?;
    }
    let (derivation, pool) = (&levels.derivation, &levels.derivation.pool);
    levels.emit_result(events);
    let mut rewrite = Rewrite::default();
    for line in (0..pool.listed_count()).map(Line::from_index) {
        match (derivation.input(line), pool.is_live(line)) {
            (Some(id), false) => rewrite.removed.push(id),
            (Some(id), true) if task.cnf.clause(id).len() > pool.clause(line).len() => {
                rewrite.replaced.push((id, derivation.original(line)));
            }
            (None, true) => rewrite.added.push(derivation.original(line)),
            _ => {}
        }
    }
    Ok(rewrite)
}

fn finish_by_variables(
    levels: &mut Levels,
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<(), Declined> {
    let words = "The next level would be large. One round of resolution on each variable gives the same result sooner.";
    events.emit(Event::new("method", &|_| words.to_owned()));
    let Levels { derivation, pairs, .. } = levels;
    let mut vars: Vec<Var> = (0..derivation.order.atoms().len()).map(Var::from_index).collect();
    vars.sort_by_key(|var| {
        derivation.pool.count(var.positive()) * derivation.pool.count(var.negative())
    });
    for pivot in vars {
        let [positive, negative] =
            [true, false].map(|sign| derivation.pool.holding(pivot.lit(sign)).collect::<Vec<_>>());
        *pairs += positive.len() * negative.len();
        Declined::past(limits::SATURATION_PAIRS, *pairs, "resolvents")?;
        let original = derivation.order.original(pivot.positive());
        let words = |names: &Names| format!("Add the resolvents on {}.", names.lit(original));
        events.emit(Event::new("eliminate", &words).about(original));
        for (done, &first) in positive.iter().enumerate() {
            for (round, &second) in negative.iter().enumerate() {
                if round.is_multiple_of(256) {
                    budget.check()?;
                    budget.check_memory(derivation.bytes())?;
                }
                // A clause that has subsumed a parent makes that parent's resolvents needless too.
                let pool = &derivation.pool;
                if pool.is_live(first)
                    && pool.is_live(second)
                    && let Some(clause) = resolvent(pool.clause(first), pool.clause(second), pivot)
                    && pool.find_subset(&clause).is_none()
                {
                    derivation.add(
                        &clause,
                        Rule::Resolution { parents: [first, second], pivot },
                        1,
                        events,
                    );
                }
            }
            let held = derivation.pool.live_count();
            if held > limits::SATURATION_CLAUSES {
                Declined::past(
                    limits::SATURATION_CLAUSES,
                    held * positive.len() / (done + 1),
                    "clauses",
                )?;
            }
        }
    }
    Ok(())
}
