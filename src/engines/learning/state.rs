//! Where the search stands, which is all that its view reads.

use super::analysis::Analysis;
use super::order::Order;
use super::rules::Rules;
use super::trail::Trail;
use crate::logic::{ClauseId, Lit};

/// What the next step does.
pub(super) enum Phase {
    Propagate(Lit, ClauseId),
    /// With the heuristic's choice.
    Decide(Lit),
    Restart,
    /// Reports this false clause.
    Conflict(ClauseId),
    /// Resolves once more, or else learns the clause.
    Analyze(Analysis),
    /// The analysis has ended in this learned clause.
    Backjump(Analysis, ClauseId),
    /// Reports that no clause is open.
    Satisfy,
    Satisfied,
    /// With the conflict at level 0.
    Refuted(Analysis),
}

/// A learned clause, and the jump that it caused.
pub(super) struct Learned {
    pub clause: ClauseId,
    pub from: usize,
    pub to: usize,
}

pub(super) struct LearningState {
    pub rules: Rules,
    pub trail: Trail,
    pub order: Order,
    pub phase: Phase,
    pub learned: Vec<Learned>,
}

impl LearningState {
    /// The conflict that is on show.
    pub(super) fn analysis(&self) -> Option<&Analysis> {
        match &self.phase {
            Phase::Analyze(analysis) | Phase::Backjump(analysis, _) | Phase::Refuted(analysis) => {
                Some(analysis)
            }
            _ => None,
        }
    }

    /// The heuristic's choice, while the user is to decide.
    pub(super) fn suggestion(&self) -> Option<Lit> {
        match self.phase {
            Phase::Decide(lit) if self.rules.is_interactive => Some(lit),
            _ => None,
        }
    }
}
