//! How the resolution engines end.

use crate::engines::Status;
use crate::logic::clauses::Derivation;
use crate::logic::words::SENTENCE;
use crate::logic::{Answer, Event, EventSink, Interrupt, Model, Names};

/// An interrupt within a step ends the run undecided.
pub(super) fn undecided(interrupt: Interrupt) -> Status {
    Status::Done(Answer::Unknown(interrupt))
}

/// Ends the run if the derivation holds the empty clause.
pub(super) fn refuted(derivation: &Derivation, events: &mut EventSink<'_>) -> Option<Status> {
    let empty = derivation.pool.empty_clause()?;
    let words = |_: &Names| format!("{empty} is the empty clause, which no assignment satisfies.");
    events.emit(Event::new("conflict", &words).resting_on(derivation.input(empty).as_slice()));
    let words = "It follows from the input, so the input is unsatisfiable.";
    events.emit(Event::new("unsat", &|_| words.to_owned()));
    Some(Status::Done(Answer::Unsat))
}

pub(super) fn satisfied(model: Model, events: &mut EventSink<'_>) -> Status {
    let words = |names: &Names| match model.literals() {
        [] => "There is nothing to satisfy, so the input is satisfiable.".to_owned(),
        lits => format!("The input is satisfiable, with the model {}.", names.list(lits, SENTENCE)),
    };
    events.emit(Event::new("sat", &words));
    Status::Done(Answer::Sat(model))
}
