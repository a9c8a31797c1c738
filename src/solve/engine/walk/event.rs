//! What local search says.

use crate::logic::words::{counted, grouped};
use crate::logic::{ClauseId, Lit, Names};
use crate::solve::engine::Event;

pub enum Told<'a> {
    Start { false_clauses: usize, clauses: usize },
    Flip(Flip<'a>),
    Empty(ClauseId),
    Found { flips: u64 },
    GaveUp { flips: u64, fewest: usize },
}

pub struct Flip<'a> {
    pub id: ClauseId,
    pub clause: &'a [Lit],
    /// Now true.
    pub lit: Lit,
    pub breaks: usize,
    pub why: Why,
    /// The clauses that are false afterwards.
    pub left: usize,
    pub record: bool,
}

#[derive(Clone, Copy)]
pub enum Why {
    Greed,
    Noise,
    Lot,
}

impl Event for Told<'_> {
    fn kind(&self) -> &'static str {
        match self {
            Told::Start { .. } => "start",
            Told::Flip(_) => "flip",
            Told::Found { .. } => "sat",
            Told::Empty(_) | Told::GaveUp { .. } => "done",
        }
    }

    fn sentence(&self, names: &Names) -> String {
        match *self {
            Told::Start { false_clauses, clauses } => format!(
                "Start from a random assignment, which leaves {} of {} false.",
                grouped(false_clauses),
                counted(clauses, "clause")
            ),
            Told::Flip(ref flip) => flip.sentence(names),
            Told::Empty(id) => format!("Clause {id} is empty, so no flip can make it true."),
            Told::Found { flips } => {
                format!("After {} every clause is true.", counted(flips as usize, "flip"))
            }
            Told::GaveUp { flips, fewest } => format!(
                "Give up after {}; the best assignment left {} false. A model may still exist.",
                counted(flips as usize, "flip"),
                counted(fewest, "clause")
            ),
        }
    }

    fn clause(&self) -> Option<ClauseId> {
        match self {
            Told::Flip(Flip { id, .. }) | Told::Empty(id) => Some(*id),
            _ => None,
        }
    }

    fn literal(&self) -> Option<Lit> {
        match self {
            Told::Flip(flip) => Some(flip.lit),
            _ => None,
        }
    }

    fn is_routine(&self) -> bool {
        matches!(self, Told::Flip(flip) if !flip.record)
    }
}

impl Flip<'_> {
    fn sentence(&self, names: &Names) -> String {
        let broken = counted(self.breaks, "clause");
        let why = match self.why {
            _ if self.breaks == 0 => "which breaks no clause".to_owned(),
            Why::Greed => format!("which breaks {broken}, and no choice breaks fewer"),
            Why::Noise => format!("picked at random, which breaks {broken}"),
            Why::Lot => format!("drawn with odds against harm, which breaks {broken}"),
        };
        format!(
            "{} is false: flip {} to {}, {why}. That leaves {} false{}.",
            names.clause(self.clause),
            names.var(self.lit.var()),
            self.lit.is_positive(),
            counted(self.left, "clause"),
            if self.record && self.left > 0 { ", the fewest so far" } else { "" }
        )
    }
}
