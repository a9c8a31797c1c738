//! A clause is redundant when it follows from strictly smaller ones in the clause ordering. Of
//! equal clauses, the first counts as the smaller.

use crate::logic::clauses::{AtomOrder, Declined, compare_ranked, emit_tautology, limits};
use crate::logic::words::counted;
use crate::logic::{
    Budget, ClauseId, Cnf, Event, EventSink, Interrupt, Model, Names, Rewrite, normalized,
};
use crate::sat::Oracle;

/// Finding what a clause follows from takes a new solver, so only this many clauses get that.
const REPORTED_SUPPORTS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entailment {
    /// A minimal set of clauses that is enough, ascending.
    FollowsFrom(Vec<ClauseId>),
    Countermodel(Model),
}

/// Drops every redundant clause. Keeps the meaning.
pub fn drop_redundant(
    cnf: &Cnf,
    order: &AtomOrder,
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<Rewrite, Declined> {
    Declined::past(limits::REDUNDANCY_CLAUSES, cnf.len(), "clauses")?;
    let mut oracle = Oracle::new(budget);
    let (mut kept, mut removed) = (Vec::new(), Vec::new());
    for id in ascending(cnf, order) {
        let denial = oracle.denial(cnf.clause(id));
        if oracle.is_satisfiable(&denial)? {
            oracle.add(cnf.clause(id));
            kept.push(id);
            continue;
        }
        if events.has_listener() && removed.len() < REPORTED_SUPPORTS {
            emit_dropped(cnf, id, &kept, budget, events)?;
        } else {
            let words = |names: &Names| {
                format!(
                    "Drop {}: it follows from smaller clauses.",
                    names.short_clause(cnf.clause(id))
                )
            };
            events.emit(Event::new("redundant", &words).resting_on(&[id]));
        }
        removed.push(id);
    }
    removed.sort_unstable();
    Ok(Rewrite { removed, ..Rewrite::default() })
}

/// Reports the ordering that "smaller" refers to.
pub(crate) fn emit_order(order: &AtomOrder, events: &mut EventSink<'_>) {
    let words = |names: &Names| {
        format!(
            "Atoms are ordered {}. A negated atom lies just above the atom, and clauses compare by their largest literals first.",
            order.chain(names)
        )
    };
    if !order.atoms().is_empty() {
        events.emit(Event::new("order", &words));
    }
}

pub(crate) fn ascending(cnf: &Cnf, order: &AtomOrder) -> Vec<ClauseId> {
    let ranked: Cnf = cnf.clauses().map(|clause| order.ranked_clause(clause)).collect();
    let mut ids: Vec<ClauseId> = cnf.ids().collect();
    ids.sort_by(|&a, &b| compare_ranked(ranked.clause(a), ranked.clause(b)));
    ids
}

pub(crate) fn entailment(
    cnf: &Cnf,
    id: ClauseId,
    premises: &[ClauseId],
    budget: &Budget,
) -> Result<Entailment, Interrupt> {
    let mut oracle = Oracle::new(budget);
    cnf.clause(id).iter().for_each(|&lit| oracle.add(&[!lit]));
    let selectors: Vec<_> =
        premises.iter().map(|&premise| oracle.add_switchable(cnf.clause(premise))).collect();
    let Some(failed) = oracle.minimal_failed_assumptions(&selectors)? else {
        return Ok(Entailment::Countermodel(oracle.model(&cnf.vars())));
    };
    let mut support: Vec<ClauseId> = failed.into_iter().map(|place| premises[place]).collect();
    support.sort_unstable();
    Ok(Entailment::FollowsFrom(support))
}

fn emit_dropped(
    cnf: &Cnf,
    id: ClauseId,
    smaller: &[ClauseId],
    budget: &Budget,
    events: &mut EventSink<'_>,
) -> Result<(), Interrupt> {
    if normalized(cnf.clause(id)).is_none() {
        emit_tautology(events, id, cnf.clause(id));
    } else if let Entailment::FollowsFrom(support) = entailment(cnf, id, smaller, budget)? {
        let words = |names: &Names| {
            let (clause, count) =
                (names.short_clause(cnf.clause(id)), counted(support.len(), "smaller clause"));
            format!("Drop {clause}: it follows from {count}.")
        };
        events.emit(Event::new("redundant", &words).resting_on(&[id]));
        emit_support(cnf, &support, events);
    }
    Ok(())
}

pub(crate) fn emit_support(cnf: &Cnf, support: &[ClauseId], events: &mut EventSink<'_>) {
    for &id in support {
        let words = |names: &Names| names.short_clause(cnf.clause(id));
        events.emit(Event::new("support", &words).resting_on(&[id]).nested());
    }
}
