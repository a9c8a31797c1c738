//! Where a search stands: the formula, the decisions that led here, and the record of the rest.

use std::sync::Arc;

use super::clause_db::{Cause, ClauseDb, Mark};
use super::tree::Tree;
use crate::logic::{ClauseId, Lit, Model, Problem, Renumbering, Var};

struct Level {
    decision: Lit,
    is_second_side: bool,
    before: Mark,
}

pub(crate) struct SplitState {
    pub problem: Arc<Problem>,
    pub numbers: Renumbering,
    pub db: ClauseDb,
    pub(super) tree: Tree,
    levels: Vec<Level>,
    pub(super) branches: u64,
    pub(super) assignments: u64,
    pub(super) conflicts: u64,
}

impl SplitState {
    pub(crate) fn new(problem: Arc<Problem>) -> SplitState {
        let (cnf, numbers) = Renumbering::compact(&problem.cnf);
        SplitState {
            db: ClauseDb::new(&cnf, numbers.len()),
            problem,
            numbers,
            tree: Tree::new(),
            levels: Vec::new(),
            branches: 0,
            assignments: 0,
            conflicts: 0,
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.tree.depth()
    }

    /// `None` for a clause that the search added.
    pub(super) fn input_clause(&self, id: ClauseId) -> Option<ClauseId> {
        (id.index() < self.problem.cnf.len()).then_some(id)
    }

    pub(super) fn original(&self, var: Var) -> Var {
        self.numbers.originals()[var.index()]
    }

    pub(super) fn dense(&self, var: Var) -> Option<Var> {
        self.numbers.dense(var.positive()).map(Lit::var)
    }

    pub(crate) fn assign(&mut self, lit: Lit, cause: Cause) {
        self.assignments += 1;
        self.db.assign(lit, cause);
        self.tree.note(lit, cause);
    }

    pub(super) fn split(&mut self, decision: Lit) {
        self.branches += 1;
        self.enter(decision, false);
    }

    /// Returns to the latest split with an untried side, and gives that side.
    pub(super) fn retreat(&mut self) -> Option<Lit> {
        let untried = self.levels.iter().rposition(|level| !level.is_second_side)?;
        let Level { decision, before, .. } = self.levels[untried];
        self.levels.truncate(untried);
        self.tree.retreat_to(untried);
        self.db.undo(before);
        Some(!decision)
    }

    pub(super) fn enter(&mut self, decision: Lit, is_second_side: bool) {
        self.levels.push(Level { decision, is_second_side, before: self.db.mark() });
        self.tree.descend(decision);
        self.assign(decision, Cause::Decision);
    }

    /// The assignment, with false for the variables that are still free.
    pub(super) fn model(&self) -> Model {
        let value = |var: Var| self.db.is_true(var.positive());
        self.db.vars().map(|var| self.original(var).lit(value(var))).collect()
    }
}
