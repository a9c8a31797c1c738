//! The classic strategy: reduce, set pure literals, and split by counting occurrences.

use super::formula::{Cause, Formula};
use super::heuristic::{Heuristic, Ranking};
use super::reduction::Reduction;
use super::state::State;
use super::story::Story;
use super::strategy::{Advance, Strategy};
use super::voice::Voice;
use crate::logic::Lit;
use crate::solve::engine::Events;

#[derive(Clone, Copy)]
pub struct Rules {
    pub heuristic: Heuristic,
    pub propagation: bool,
    pub pure: bool,
    pub reduction: bool,
}

pub struct Dpll {
    rules: Rules,
    reduction: Reduction,
    ranking: Ranking,
}

impl Strategy for Dpll {
    type Rules = Rules;

    fn new(rules: Rules, formula: &Formula) -> Dpll {
        let ranking = Ranking::new(rules.heuristic, formula);
        Dpll { rules, reduction: Reduction::new(formula), ranking }
    }

    fn propagates(&self) -> bool {
        self.rules.propagation
    }

    fn begin_node(&mut self, formula: &Formula) {
        self.reduction.begin_node(formula);
    }

    fn advance(&mut self, state: &mut State, events: &mut Events<'_>) -> Advance {
        if self.rules.reduction && self.reduction.step(state, events) {
            return Advance::Worked;
        }
        if self.rules.pure
            && let Some(lit) = state.formula.next_pure()
        {
            state.tell(events, &Story::Pure(lit));
            state.assign(lit, Cause::Pure);
            return Advance::Worked;
        }
        Advance::Split(self.ranking.best(&mut state.formula))
    }

    fn reason(&self, lit: Lit, voice: &Voice<'_>) -> String {
        self.rules.heuristic.reason(lit, voice)
    }
}
