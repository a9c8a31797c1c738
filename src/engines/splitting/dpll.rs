//! The classic strategy: reduce, set pure literals, and split by counting occurrences.

use super::clause_db::{Cause, ClauseDb};
use super::event::SearchEvent;
use super::formatter::Formatter;
use super::heuristic::{Heuristic, Ranking};
use super::reduction::Reduction;
use super::state::SplitState;
use super::strategy::{Advance, Strategy};
use crate::logic::{EventSink, Lit};

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub heuristic: Heuristic,
    pub propagation: bool,
    pub pure: bool,
    pub reduction: bool,
}

pub(super) struct Dpll {
    rules: Rules,
    reduction: Reduction,
    ranking: Ranking,
}

impl Strategy for Dpll {
    type Rules = Rules;

    fn new(rules: Rules, db: &ClauseDb) -> Dpll {
        let ranking = Ranking::new(rules.heuristic, db);
        Dpll { rules, reduction: Reduction::new(db), ranking }
    }

    fn propagates(&self) -> bool {
        self.rules.propagation
    }

    fn begin_node(&mut self, db: &ClauseDb) {
        self.reduction.begin_node(db);
    }

    fn advance(&mut self, state: &mut SplitState, events: &mut EventSink<'_>) -> Advance {
        if self.rules.reduction && self.reduction.step(state, events) {
            return Advance::Worked;
        }
        if self.rules.pure
            && let Some(lit) = state.db.next_pure()
        {
            state.emit(events, &SearchEvent::Pure(lit));
            state.assign(lit, Cause::Pure);
            return Advance::Worked;
        }
        Advance::Split(self.ranking.best(&mut state.db))
    }

    fn reason(&self, lit: Lit, formatter: &Formatter<'_>) -> String {
        self.rules.heuristic.reason(lit, formatter)
    }
}
