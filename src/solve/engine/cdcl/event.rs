//! CaDiCaL's steps in words.

use crate::logic::words::counted;
use crate::logic::{Lit, Names};
use crate::solve::engine::Event;

/// A longer learned clause is given by its size alone.
const MAX_SPELLED: usize = 40;

#[derive(Clone, Copy)]
pub enum Happening<'a> {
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

pub struct Told<'a> {
    pub happening: Happening<'a>,
    pub level: usize,
}

pub fn spelled(clause: &[Lit], names: &Names) -> String {
    match clause.len() {
        ..=MAX_SPELLED => names.clause(clause),
        size => format!("a clause of {}", counted(size, "literal")),
    }
}

impl Event for Told<'_> {
    fn kind(&self) -> &'static str {
        match self.happening {
            Happening::Decide(_) | Happening::DecideIntoConflict(_) => "decide",
            Happening::Propagate(_) => "propagate",
            Happening::Conflict => "conflict",
            Happening::Learn(_) => "learn",
            Happening::Backjump { .. } => "backjump",
            Happening::Restart => "restart",
            Happening::Sat => "sat",
            Happening::Unsat => "unsat",
        }
    }

    fn sentence(&self, names: &Names) -> String {
        let level = self.level;
        let setting = |lit: Lit| format!("{} = {}", names.var(lit.var()), lit.is_positive());
        match self.happening {
            Happening::Decide(lit) => format!("Decide {} at level {level}.", setting(lit)),
            Happening::DecideIntoConflict(lit) => {
                format!("The decision at level {level} is, or implies, {}.", setting(lit))
            }
            Happening::Propagate(lit) => format!("Propagation sets {}.", setting(lit)),
            Happening::Conflict => {
                format!("Conflict at level {level}: propagation makes a clause false.")
            }
            Happening::Learn([]) => {
                "No decision is involved, so learn the empty clause.".to_owned()
            }
            Happening::Learn(clause) => {
                format!("Learn {}, which rules this conflict out.", spelled(clause, names))
            }
            Happening::Backjump { from } => {
                format!(
                    "Jump back from level {from} to {level}, where the learned clause is a unit."
                )
            }
            Happening::Restart => {
                "Restart: undo the decisions, and keep what was learned.".to_owned()
            }
            Happening::Sat => {
                "Every variable has a value and no clause is false: satisfiable.".to_owned()
            }
            Happening::Unsat => "The empty clause follows: unsatisfiable.".to_owned(),
        }
    }

    fn literal(&self) -> Option<Lit> {
        use Happening::{Decide, DecideIntoConflict, Propagate};
        match self.happening {
            Decide(lit) | DecideIntoConflict(lit) | Propagate(lit) => Some(lit),
            _ => None,
        }
    }

    fn depth(&self) -> usize {
        if self.is_ending() { 0 } else { self.level }
    }

    fn is_routine(&self) -> bool {
        !self.is_ending()
    }
}
