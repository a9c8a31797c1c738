//! The way from dense literals to the user's names and numbers.

use super::state::State;
use crate::logic::words::grouped;
use crate::logic::{ClauseId, Lit, Names, Var};
use crate::solve::engine::Event;

/// The most literals that a sentence or a tree node lists.
pub const LISTED: usize = 6;
/// The most literals shown of one clause.
const CLAUSE_LITERALS: usize = 16;

/// An event in dense numbers.
pub trait Happening {
    /// The event's kind, with the literal and the clause that it concerns.
    fn subject(&self) -> (&'static str, Option<Lit>, Option<ClauseId>);

    fn sentence(&self, voice: &Voice<'_>) -> String;
}

pub struct Told<'a> {
    pub state: &'a State,
    pub happening: &'a dyn Happening,
}

impl Event for Told<'_> {
    fn kind(&self) -> &'static str {
        self.happening.subject().0
    }

    fn sentence(&self, names: &Names) -> String {
        self.happening.sentence(&Voice { state: self.state, names })
    }

    fn clause(&self) -> Option<ClauseId> {
        self.state.input_clause(self.happening.subject().2?)
    }

    fn literal(&self) -> Option<Lit> {
        self.happening.subject().1.map(|lit| self.state.numbers.original(lit))
    }

    fn depth(&self) -> usize {
        self.state.depth()
    }
}

pub struct Voice<'a> {
    pub state: &'a State,
    names: &'a Names,
}

impl<'a> Voice<'a> {
    pub fn of(state: &'a State) -> Voice<'a> {
        Voice { state, names: &state.problem.names }
    }

    pub fn var(&self, var: Var) -> String {
        self.names.var(self.state.original(var))
    }

    pub fn lit(&self, lit: Lit) -> String {
        self.names.lit(self.state.numbers.original(lit))
    }

    /// `rain = false`.
    pub fn setting(&self, lit: Lit) -> String {
        format!("{} = {}", self.var(lit.var()), lit.is_positive())
    }

    /// `1, -2, 3`.
    pub fn list(&self, lits: &[Lit]) -> String {
        self.some_of(&lits[..lits.len().min(LISTED)], lits.len(), ", ")
    }

    /// `shown`, and how many more there are of `total`.
    pub fn some_of(&self, shown: &[Lit], total: usize, separator: &str) -> String {
        let mut parts: Vec<String> = shown.iter().map(|&lit| self.lit(lit)).collect();
        if total > shown.len() {
            parts.push(format!("… {} more", grouped(total - shown.len())));
        }
        parts.join(separator)
    }

    pub fn disjunction(&self, lits: &[Lit]) -> String {
        if lits.is_empty() {
            return self.names.clause(lits);
        }
        format!("({})", self.some_of(&lits[..lits.len().min(CLAUSE_LITERALS)], lits.len(), " ∨ "))
    }

    pub fn clause(&self, id: ClauseId) -> String {
        self.disjunction(self.state.formula.clause(id))
    }

    /// The clause without its false literals.
    pub fn remainder(&self, id: ClauseId) -> String {
        self.disjunction(&self.state.formula.free_literals(id).collect::<Vec<_>>())
    }
}
