//! CaDiCaL's steps in words.

use crate::logic::words::counted;
use crate::logic::{Event, EventSink, Lit, Names};

/// A longer learned clause is given by its size alone.
const MAX_SPELLED: usize = 40;

#[derive(Clone, Copy)]
pub(super) enum CdclEvent<'a> {
    Decide(Lit),
    /// With a literal that the unreported decision is, or implies.
    DecideIntoConflict(Lit),
    Propagate(Lit),
    Conflict,
    Learn(&'a [Lit]),
    Backjump {
        from: usize,
    },
    Restart,
    Sat,
    Unsat,
}

pub(super) fn spelled(clause: &[Lit], names: &Names) -> String {
    match clause.len() {
        ..=MAX_SPELLED => names.clause(clause),
        size => format!("a clause of {}", counted(size, "literal")),
    }
}

impl CdclEvent<'_> {
    pub(super) fn emit(self, level: usize, events: &mut EventSink<'_>) {
        use CdclEvent::{Decide, DecideIntoConflict, Propagate};
        let words = |names: &Names| self.sentence(level, names);
        let event = Event::new(self.kind(), &words);
        events.emit(match self {
            Decide(lit) | DecideIntoConflict(lit) | Propagate(lit) => {
                event.about(lit).routine().nested_by(level)
            }
            _ if event.is_ending() => event,
            _ => event.routine().nested_by(level),
        });
    }

    fn kind(self) -> &'static str {
        match self {
            CdclEvent::Decide(_) | CdclEvent::DecideIntoConflict(_) => "decide",
            CdclEvent::Propagate(_) => "propagate",
            CdclEvent::Conflict => "conflict",
            CdclEvent::Learn(_) => "learn",
            CdclEvent::Backjump { .. } => "backjump",
            CdclEvent::Restart => "restart",
            CdclEvent::Sat => "sat",
            CdclEvent::Unsat => "unsat",
        }
    }

    fn sentence(self, level: usize, names: &Names) -> String {
        let setting = |lit| names.setting(lit);
        match self {
            CdclEvent::Decide(lit) => format!("Decide {} at level {level}.", setting(lit)),
            CdclEvent::DecideIntoConflict(lit) => {
                format!("The decision at level {level} is, or implies, {}.", setting(lit))
            }
            CdclEvent::Propagate(lit) => format!("Propagation sets {}.", setting(lit)),
            CdclEvent::Conflict => {
                format!("Conflict at level {level}: propagation makes a clause false.")
            }
            CdclEvent::Learn([]) => {
                "No decision is involved, so learn the empty clause.".to_owned()
            }
            CdclEvent::Learn(clause) => {
                format!("Learn {}, which rules this conflict out.", spelled(clause, names))
            }
            CdclEvent::Backjump { from } => {
                format!(
                    "Jump back from level {from} to {level}, where the learned clause is a unit."
                )
            }
            CdclEvent::Restart => {
                "Restart: undo the decisions, and keep what was learned.".to_owned()
            }
            CdclEvent::Sat => {
                "Every variable has a value and no clause is false: satisfiable.".to_owned()
            }
            CdclEvent::Unsat => "The empty clause follows: unsatisfiable.".to_owned(),
        }
    }
}
