//! The events of local search, and their sentences.

use std::slice::from_ref;

use crate::logic::words::{counted, grouped};
use crate::logic::{ClauseId, Event, EventSink, Lit, Names};

pub(super) enum WalkEvent<'a> {
    Start { false_clauses: usize, clauses: usize },
    Flip(Flip<'a>),
    Empty(ClauseId),
    Found { flips: u64 },
    GaveUp { flips: u64, fewest: usize },
}

pub(super) struct Flip<'a> {
    pub id: ClauseId,
    pub clause: &'a [Lit],
    /// Now true.
    pub lit: Lit,
    pub breaks: usize,
    pub why: PickReason,
    /// The clauses that are false afterwards.
    pub left: usize,
    pub record: bool,
}

#[derive(Clone, Copy)]
pub(super) enum PickReason {
    Greedy,
    Noise,
    Weighted,
}

impl WalkEvent<'_> {
    pub(super) fn emit(&self, events: &mut EventSink<'_>) {
        let words = |names: &Names| self.sentence(names);
        let event = |kind| Event::new(kind, &words);
        events.emit(match self {
            WalkEvent::Start { .. } => event("start"),
            WalkEvent::Flip(Flip { id, lit, record, .. }) => {
                Event { is_routine: !record, ..event("flip").about(*lit).resting_on(from_ref(id)) }
            }
            WalkEvent::Found { .. } => event("sat"),
            WalkEvent::Empty(id) => event("done").resting_on(from_ref(id)),
            WalkEvent::GaveUp { .. } => event("done"),
        });
    }

    fn sentence(&self, names: &Names) -> String {
        match *self {
            WalkEvent::Start { false_clauses, clauses } => format!(
                "Start from a random assignment, which leaves {} of {} false.",
                grouped(false_clauses),
                counted(clauses, "clause")
            ),
            WalkEvent::Flip(ref flip) => flip.sentence(names),
            WalkEvent::Empty(id) => format!("Clause {id} is empty, so no flip can make it true."),
            WalkEvent::Found { flips } => {
                format!("After {} every clause is true.", counted(flips as usize, "flip"))
            }
            WalkEvent::GaveUp { flips, fewest } => format!(
                "Give up after {}; the best assignment left {} false. A model may still exist.",
                counted(flips as usize, "flip"),
                counted(fewest, "clause")
            ),
        }
    }
}

impl Flip<'_> {
    fn sentence(&self, names: &Names) -> String {
        let broken = counted(self.breaks, "clause");
        let why = match self.why {
            _ if self.breaks == 0 => "which breaks no clause".to_owned(),
            PickReason::Greedy => format!("which breaks {broken}, and no choice breaks fewer"),
            PickReason::Noise => format!("picked at random, which breaks {broken}"),
            PickReason::Weighted => format!("drawn with odds against harm, which breaks {broken}"),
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
