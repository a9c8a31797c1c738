//! The engines that derive clauses by resolution.

mod dp;
mod dp_model;
mod dp_view;
mod ordered;
mod refutation;
mod saturate;
mod sections;

pub use refutation::{MAX_REFUTED, refutation};

use super::{Answer, EngineKind, Event, Events, Status};
use crate::logic::clauses::{Derivation, Step, Voice, spell_list};
use crate::logic::{ClauseId, Interrupt, Lit, Model, Names};

pub const KINDS: &[EngineKind] = &[dp::KIND, ordered::KIND, saturate::KIND];

impl Event for Step<'_> {
    fn kind(&self) -> &'static str {
        self.kind
    }

    fn sentence(&self, names: &Names) -> String {
        (self.words)(names)
    }

    fn clause(&self) -> Option<ClauseId> {
        self.clauses.first().copied()
    }

    fn literal(&self) -> Option<Lit> {
        self.literal
    }

    fn depth(&self) -> usize {
        self.depth
    }

    fn is_routine(&self) -> bool {
        self.depth > 0 || matches!(self.kind, "input" | "derive" | "skip" | "subsumed")
    }
}

/// Makes one step with a voice that speaks through `events`. An interrupt ends the run undecided.
fn voiced(
    events: &mut Events<'_>,
    step: impl FnOnce(&mut Voice<'_>) -> Result<Status, Interrupt>,
) -> Status {
    let status = if events.is_heard() {
        step(&mut Voice::to(&mut |told| events.emit(&told)))
    } else {
        step(&mut Voice::silent())
    };
    status.unwrap_or_else(|interrupt| Status::Done(Answer::Unknown(interrupt)))
}

/// Ends the run if the derivation holds the empty clause.
fn refuted(derivation: &Derivation, voice: &mut Voice<'_>) -> Option<Status> {
    let empty = derivation.pool.empty_clause()?;
    let words = |_: &Names| format!("{empty} is the empty clause, which no assignment satisfies.");
    voice.tell(Step::new("conflict", &words).resting_on(derivation.input(empty).as_slice()));
    voice.tell(Step::new("unsat", &|_| {
        "It follows from the input, so the input is unsatisfiable.".to_owned()
    }));
    Some(Status::Done(Answer::Unsat))
}

fn satisfied(model: Model, voice: &mut Voice<'_>) -> Status {
    let words = |names: &Names| match model.literals() {
        [] => "There is nothing to satisfy, so the input is satisfiable.".to_owned(),
        lits => format!("The input is satisfiable, with the model {}.", spell_list(names, lits)),
    };
    voice.tell(Step::new("sat", &words));
    Status::Done(Answer::Sat(model))
}
