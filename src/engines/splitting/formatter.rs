//! Words for the dense literals and clauses of a search, in the user's names and numbers.

use super::state::SplitState;
use crate::logic::words::LABEL;
use crate::logic::{ClauseId, Event, EventSink, Lit, Names, Var};
use crate::view::Window;

/// The most literals shown of one clause.
const CLAUSE_LITERALS: usize = 16;

/// What a search reports, in its own dense numbers, before it becomes an [`Event`].
pub(crate) trait DenseEvent {
    /// The event's kind, with the literal and the clause that it concerns.
    fn subject(&self) -> (&'static str, Option<Lit>, Option<ClauseId>);

    fn sentence(&self, formatter: &Formatter<'_>) -> String;
}

pub(crate) struct Formatter<'a> {
    pub state: &'a SplitState,
    names: &'a Names,
    clause_literals: usize,
}

impl<'a> Formatter<'a> {
    pub(super) fn of(state: &'a SplitState) -> Formatter<'a> {
        Formatter { state, names: &state.problem.names, clause_literals: CLAUSE_LITERALS }
    }

    /// For the cells of a table.
    pub(super) fn within(&self, window: Window) -> Formatter<'a> {
        Formatter { clause_literals: window.most(CLAUSE_LITERALS), ..*self }
    }

    pub(crate) fn var(&self, var: Var) -> String {
        self.names.var(self.state.original(var))
    }

    pub(crate) fn lit(&self, lit: Lit) -> String {
        self.names.lit(self.state.numbers.original(lit))
    }

    /// `rain = false`.
    pub(crate) fn setting(&self, lit: Lit) -> String {
        self.names.setting(self.state.numbers.original(lit))
    }

    /// `1, -2, 3`.
    pub(crate) fn list(&self, lits: &[Lit]) -> String {
        LABEL.join(lits.iter().map(|&lit| self.lit(lit)), lits.len())
    }

    pub(crate) fn disjunction(&self, lits: &[Lit]) -> String {
        let original: Vec<Lit> = lits.iter().map(|&lit| self.state.numbers.original(lit)).collect();
        self.names.clause_up_to(&original, self.clause_literals)
    }

    pub(super) fn clause(&self, id: ClauseId) -> String {
        self.disjunction(self.state.db.clause(id))
    }

    /// The clause without its false literals.
    pub(super) fn remainder(&self, id: ClauseId) -> String {
        self.disjunction(&self.state.db.free_literals(id).collect::<Vec<_>>())
    }
}

impl SplitState {
    #[inline]
    pub(crate) fn emit(&self, events: &mut EventSink<'_>, event: &impl DenseEvent) {
        if events.has_listener() {
            let (kind, literal, clause) = event.subject();
            let words = |names: &Names| event.sentence(&Formatter { names, ..Formatter::of(self) });
            let clause = clause.and_then(|id| self.input_clause(id));
            let event = Event { depth: self.depth(), ..Event::new(kind, &words) };
            events.emit(
                event
                    .about(literal.map(|lit| self.numbers.original(lit)))
                    .resting_on(clause.as_slice()),
            );
        }
    }
}
