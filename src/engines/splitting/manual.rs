//! Manual mode, in which the user sets and frees variables in any order.
//!
//! The user's values, in the order given, are a path in the search tree. A propagated value stays
//! only while its clause forces it, so a conflict always refutes that path, and the clauses are
//! unsatisfiable once both sides of a split at the root have been refuted.

use super::clause_db::{Cause, Mark};
use super::event::SearchEvent;
use super::formatter::{DenseEvent, Formatter};
use super::state::SplitState;
use crate::engines::{Action, Steer};
use crate::logic::{EventSink, Lit, Var};

/// `start` is the moment before any assignment.
pub(super) fn set(
    state: &mut SplitState,
    start: Mark,
    var: Var,
    value: Option<bool>,
    events: &mut EventSink<'_>,
) -> Result<(), String> {
    let old = state.db.value(var);
    if old == value {
        let value = value.map_or("free".to_owned(), |value| value.to_string());
        return Err(format!("{} is already {value}.", Formatter::of(state).var(var)));
    }
    let new = value.map(|value| var.lit(value));
    state.emit(events, &new.map_or(SearchEvent::Freed(var), SearchEvent::Chosen));
    let assignments = state.assignments + u64::from(new.is_some());
    match old {
        None => choose(state, new.expect("the value differs from the old one")),
        Some(_) => replace(state, start, var, new, events),
    }
    state.assignments = assignments;
    Ok(())
}

fn choose(state: &mut SplitState, lit: Lit) {
    state.branches += u64::from(state.tree.revisit(lit));
    state.assign(lit, Cause::Decision);
}

/// Makes every assignment again, with `new` in the place of the one to `var`.
fn replace(
    state: &mut SplitState,
    start: Mark,
    var: Var,
    new: Option<Lit>,
    events: &mut EventSink<'_>,
) {
    let trail = state.db.trail().to_vec();
    state.db.undo(start);
    state.tree.restart();
    for lit in trail {
        match state.db.cause(lit.var()) {
            _ if lit.var() == var => new.into_iter().for_each(|new| choose(state, new)),
            Cause::Unit(id) if state.db.is_unit(id) => state.assign(lit, Cause::Unit(id)),
            Cause::Unit(_) => state.emit(events, &SearchEvent::Withdrawn(lit)),
            _ => choose(state, lit),
        }
        // The path may fail above its end.
        note_conflict(state, events);
    }
}

pub(super) fn propagate(state: &mut SplitState, events: &mut EventSink<'_>) -> Result<(), String> {
    if state.db.conflict().is_some() {
        return Err("A clause is false; change or free a variable first.".to_owned());
    }
    if propagate_action(state).is_none() {
        return Err("There is no unit clause to propagate.".to_owned());
    }
    state.db.find_units();
    while state.db.conflict().is_none()
        && let Some((lit, clause)) = state.db.next_unit()
    {
        state.emit(events, &SearchEvent::Unit(lit, clause));
        state.assign(lit, Cause::Unit(clause));
    }
    Ok(())
}

/// Whether the clauses are satisfiable, once the user has shown it either way.
pub(super) fn verdict(state: &mut SplitState, events: &mut EventSink<'_>) -> Option<bool> {
    note_conflict(state, events);
    if state.tree.refute_upwards() {
        return Some(false);
    }
    (state.db.open_count() == 0).then_some(true)
}

fn note_conflict(state: &mut SplitState, events: &mut EventSink<'_>) {
    if let Some(clause) = state.db.conflict()
        && state.tree.mark_conflict(clause)
    {
        state.conflicts += 1;
        state.emit(events, &SearchEvent::Conflict(clause));
    }
}

pub(super) fn advice(formatter: &Formatter<'_>) -> String {
    match formatter.state.db.conflict() {
        Some(clause) => {
            format!(
                "{} Change or free a variable.",
                SearchEvent::Conflict(clause).sentence(formatter)
            )
        }
        None if formatter.state.tree.is_dead_end() => {
            "You have shown that these values lead to no model. Change or free one.".to_owned()
        }
        None => "Set any variable true, false or free.".to_owned(),
    }
}

pub(super) fn propagate_action(state: &SplitState) -> Option<Action> {
    let db = &state.db;
    (db.conflict().is_none() && db.ids().any(|id| db.is_unit(id))).then(|| Action {
        title: "Propagate".to_owned(),
        key: 'p',
        choice: Steer::Propagate,
    })
}
