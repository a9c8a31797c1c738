//! The assignments in the order in which they were made, each with its level and its reason.
//! An assignment is known by its *position* in that order.

use std::ops::Range;
use std::sync::Arc;

use crate::engines::splitting::{Cause, ClauseDb, Mark};
use crate::logic::{Clause, ClauseId, Lit, Names, Problem, Renumbering, Var};
use crate::view::{Source, Window};

struct Level {
    /// The position of its decision.
    start: usize,
    before: Mark,
}

pub(super) struct Trail {
    pub problem: Arc<Problem>,
    pub numbers: Renumbering,
    /// The input clauses, and after them the learned ones.
    pub db: ClauseDb,
    /// From level 1 on.
    levels: Vec<Level>,
    /// By variable; only meaningful while it has a value.
    positions: Vec<usize>,
}

impl Trail {
    pub(super) fn new(problem: Arc<Problem>) -> Trail {
        let (cnf, numbers) = Renumbering::compact(&problem.cnf);
        Trail {
            db: ClauseDb::new(&cnf, numbers.len()),
            positions: vec![0; numbers.len()],
            levels: Vec::new(),
            problem,
            numbers,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.db.trail().len()
    }

    /// The current decision level.
    pub(super) fn level(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn lit_at(&self, position: usize) -> Lit {
        self.db.trail()[position]
    }

    pub(super) fn level_at(&self, position: usize) -> usize {
        self.levels.partition_point(|level| level.start <= position)
    }

    /// `None` for a decision.
    pub(super) fn reason_at(&self, position: usize) -> Option<ClauseId> {
        match self.db.cause(self.lit_at(position).var()) {
            Cause::Unit(reason) => Some(reason),
            _ => None,
        }
    }

    pub(super) fn position_of(&self, var: Var) -> usize {
        self.positions[var.index()]
    }

    pub(super) fn positions_of_level(&self, level: usize) -> Range<usize> {
        let start = level.checked_sub(1).map_or(0, |below| self.levels[below].start);
        start..self.levels.get(level).map_or(self.len(), |above| above.start)
    }

    /// The assignments that make literals of `clause` false. For a reason, these are the parents
    /// in the implication graph of the literal that it propagated.
    pub(super) fn falsifiers(&self, clause: ClauseId) -> impl Iterator<Item = usize> {
        let falsified = self.db.clause(clause).iter().filter(|&&lit| self.db.is_true(!lit));
        falsified.map(|lit| self.position_of(lit.var()))
    }

    pub(super) fn parents(&self, position: usize) -> impl Iterator<Item = usize> {
        self.reason_at(position).into_iter().flat_map(|reason| self.falsifiers(reason))
    }

    pub(super) fn decide(&mut self, lit: Lit) {
        self.levels.push(Level { start: self.len(), before: self.db.mark() });
        self.assign(lit, Cause::Decision);
    }

    pub(super) fn propagate(&mut self, lit: Lit, reason: ClauseId) {
        self.assign(lit, Cause::Unit(reason));
    }

    fn assign(&mut self, lit: Lit, cause: Cause) {
        self.positions[lit.var().index()] = self.len();
        self.db.assign(lit, cause);
    }

    /// Undoes every level above `level`, which must be below the current one.
    pub(super) fn backjump(&mut self, level: usize) {
        self.db.undo_keeping_clauses(self.levels[level].before);
        self.levels.truncate(level);
    }

    /// `None` for a learned clause.
    pub(super) fn input_clause(&self, id: ClauseId) -> Option<ClauseId> {
        (id.index() < self.problem.cnf.len()).then_some(id)
    }

    pub(super) fn source(&self, clause: Option<ClauseId>) -> Source {
        Source { clause: clause.and_then(|id| self.input_clause(id)), line: None }
    }

    pub(super) fn originals(&self, lits: &[Lit]) -> Clause {
        lits.iter().map(|&lit| self.numbers.original(lit)).collect()
    }

    pub(super) fn words(&self) -> Words<'_> {
        self.words_within(Window::default())
    }

    /// For a section, whose window says whether wide clauses are cut short.
    pub(super) fn words_within(&self, window: Window) -> Words<'_> {
        Words { trail: self, names: &self.problem.names, window }
    }
}

/// Dense literals and clauses in the user's names and numbers.
#[derive(Clone, Copy)]
pub(super) struct Words<'a> {
    pub trail: &'a Trail,
    names: &'a Names,
    window: Window,
}

impl<'a> Words<'a> {
    pub(super) fn with_names(self, names: &'a Names) -> Words<'a> {
        Words { names, ..self }
    }

    pub(super) fn var(self, var: Var) -> String {
        self.lit(var.positive())
    }

    pub(super) fn lit(self, lit: Lit) -> String {
        self.names.lit(self.trail.numbers.original(lit))
    }

    pub(super) fn setting(self, lit: Lit) -> String {
        self.names.setting(self.trail.numbers.original(lit))
    }

    pub(super) fn disjunction(self, lits: &[Lit]) -> String {
        self.window.clause(self.names, &self.trail.originals(lits))
    }

    /// `L1` for the first learned clause, which has no line to be found by.
    pub(super) fn learned_name(self, id: ClauseId) -> Option<String> {
        let earlier = id.index().checked_sub(self.trail.problem.cnf.len())?;
        Some(format!("L{}", earlier + 1))
    }

    /// `(1 ∨ -2)`, or `L1 (1 ∨ -2)`.
    pub(super) fn clause(self, id: ClauseId) -> String {
        let name = self.learned_name(id).map_or_else(String::new, |name| name + " ");
        name + &self.disjunction(self.trail.db.clause(id))
    }

    pub(super) fn reason_at(self, position: usize) -> String {
        self.trail.reason_at(position).map_or_else(|| "decision".to_owned(), |id| self.clause(id))
    }
}
