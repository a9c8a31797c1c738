//! Craig interpolation: for clause sets A and B that cannot hold together, clauses over their
//! shared atoms that follow from A and contradict B.

mod enumeration;
mod saturation;

use rustc_hash::FxHashSet;

use super::redundancy::drop_redundant;
use crate::logic::clauses::{AtomOrder, Declined, limits};
use crate::logic::words::{SENTENCE, counted};
use crate::logic::{Budget, Clause, Cnf, Event, EventSink, Model, Names, Var};
use crate::sat::Oracle;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Interpolation {
    Interpolant(Cnf),
    /// A and B hold together, so they have no interpolant.
    Satisfiable(Model),
}

/// Steps rest on clauses of `a`. `wished_order` lists atoms from the largest, and may be partial.
pub fn interpolate(
    a: &Cnf,
    b: &Cnf,
    wished_order: &[Var],
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<Interpolation, Declined> {
    Declined::past(limits::ENTAILMENT_CLAUSES, a.len() + b.len(), "clauses")?;
    let mut both = Oracle::new(budget);
    a.clauses().chain(b.clauses()).for_each(|clause| both.add(clause));
    let (in_a, in_b) = (a.vars(), b.vars());
    if both.is_satisfiable(&[])? {
        return Ok(Interpolation::Satisfiable(both.model(&[in_a, in_b].concat())));
    }
    drop(both);

    let (shared, own): (Vec<Var>, Vec<Var>) =
        in_a.iter().partition(|var| in_b.binary_search(var).is_ok());
    let words = |names: &Names| {
        let [shared, own] = [&shared, &own].map(|vars| {
            let atoms: Clause = vars.iter().map(|var| var.positive()).collect();
            if atoms.is_empty() { "none".to_owned() } else { names.list(&atoms, SENTENCE) }
        });
        format!("A and B cannot hold together. Shared atoms: {shared}. Atoms of A alone: {own}.")
    };
    events.emit(Event::new("atoms", &words));
    let is_shared: FxHashSet<Var> = shared.iter().copied().collect();
    let mut largest_first = [wished_order, &in_a].concat();
    largest_first.sort_by_key(|var| is_shared.contains(var));
    let order = AtomOrder::new(a, &largest_first);

    let found = match saturation::shared_consequences(a, &order, &is_shared, budget, events)? {
        Some(found) => found,
        None => enumeration::refute_models(a, b, &shared, budget, events)?,
    };
    let interpolant = without_redundant(&found, &order, budget, events)?;
    let words = |_: &Names| match interpolant.len() {
        0 => "No clause is left: B cannot hold by itself, and the interpolant is true.".to_owned(),
        count => format!(
            "The interpolant follows from A and contradicts B. It has {}:",
            counted(count, "clause")
        ),
    };
    events.emit(Event::new("interpolant", &words));
    for clause in interpolant.clauses() {
        events.emit(Event::new("interpolant", &|names| names.short_clause(clause)).nested());
    }
    Ok(Interpolation::Interpolant(interpolant))
}

fn without_redundant(
    found: &Cnf,
    order: &AtomOrder,
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<Cnf, Declined> {
    let rewrite = drop_redundant(found, order, budget, &mut EventSink::discarding())?;
    for &id in &rewrite.removed {
        let words = |names: &Names| {
            format!(
                "Drop {}: it follows from smaller clauses.",
                names.short_clause(found.clause(id))
            )
        };
        events.emit(Event::new("redundant", &words).nested());
    }
    Ok(rewrite.apply(found))
}
