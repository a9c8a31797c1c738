//! Manual mode, in which the user sets and frees variables in any order.
//!
//! The user's values, in the order given, are a path in the search tree. A propagated value stays
//! only while its clause forces it, so a conflict always refutes that path, and the clauses are
//! unsatisfiable once both sides of a split at the root have been refuted.

use super::formula::{Cause, Mark};
use super::state::State;
use super::story::Story;
use super::voice::{Happening, Voice};
use crate::logic::{Lit, Var};
use crate::solve::engine::view::Action;
use crate::solve::engine::{Events, Steer};

/// `start` is the moment before any assignment.
pub fn set(
    state: &mut State,
    start: Mark,
    var: Var,
    value: Option<bool>,
    events: &mut Events<'_>,
) -> Result<(), String> {
    let old = state.formula.value(var);
    if old == value {
        let value = value.map_or("free".to_owned(), |value| value.to_string());
        return Err(format!("{} is already {value}.", Voice::of(state).var(var)));
    }
    let new = value.map(|value| var.lit(value));
    state.tell(events, &new.map_or(Story::Freed(var), Story::Chosen));
    let assignments = state.assignments + u64::from(new.is_some());
    match old {
        None => choose(state, new.expect("the value differs from the old one")),
        Some(_) => replace(state, start, var, new, events),
    }
    state.assignments = assignments;
    Ok(())
}

fn choose(state: &mut State, lit: Lit) {
    state.branches += u64::from(state.tree.revisit(lit));
    state.assign(lit, Cause::Decision);
}

/// Makes every assignment again, with `new` in the place of the one to `var`.
fn replace(state: &mut State, start: Mark, var: Var, new: Option<Lit>, events: &mut Events<'_>) {
    let trail = state.formula.trail().to_vec();
    state.formula.undo(start);
    state.tree.restart();
    for lit in trail {
        match state.formula.cause(lit.var()) {
            _ if lit.var() == var => new.into_iter().for_each(|new| choose(state, new)),
            Cause::Unit(id) if state.formula.is_unit(id) => state.assign(lit, Cause::Unit(id)),
            Cause::Unit(_) => state.tell(events, &Story::Withdrawn(lit)),
            _ => choose(state, lit),
        }
        // The path may fail above its end.
        note_conflict(state, events);
    }
}

pub fn propagate(state: &mut State, events: &mut Events<'_>) -> Result<(), String> {
    if state.formula.conflict().is_some() {
        return Err("A clause is false; change or free a variable first.".to_owned());
    }
    if propagate_action(state).is_none() {
        return Err("There is no unit clause to propagate.".to_owned());
    }
    state.formula.find_units();
    while state.formula.conflict().is_none()
        && let Some((lit, clause)) = state.formula.next_unit()
    {
        state.tell(events, &Story::Unit(lit, clause));
        state.assign(lit, Cause::Unit(clause));
    }
    Ok(())
}

/// Whether the clauses are satisfiable, once the user has shown it either way.
pub fn judge(state: &mut State, events: &mut Events<'_>) -> Option<bool> {
    note_conflict(state, events);
    if state.tree.refute_upwards() {
        return Some(false);
    }
    (state.formula.open_count() == 0).then_some(true)
}

fn note_conflict(state: &mut State, events: &mut Events<'_>) {
    if let Some(clause) = state.formula.conflict()
        && state.tree.mark_conflict(clause)
    {
        state.conflicts += 1;
        state.tell(events, &Story::Conflict(clause));
    }
}

pub fn advice(voice: &Voice<'_>) -> String {
    match voice.state.formula.conflict() {
        Some(clause) => {
            format!("{} Change or free a variable.", Story::Conflict(clause).sentence(voice))
        }
        None if voice.state.tree.is_dead_end() => {
            "You have shown that these values lead to no model. Change or free one.".to_owned()
        }
        None => "Set any variable true, false or free.".to_owned(),
    }
}

pub fn propagate_action(state: &State) -> Option<Action> {
    let formula = &state.formula;
    (formula.conflict().is_none() && formula.ids().any(|id| formula.is_unit(id))).then(|| Action {
        title: "Propagate".to_owned(),
        key: 'p',
        choice: Steer::Propagate,
    })
}
