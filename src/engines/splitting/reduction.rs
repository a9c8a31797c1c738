//! Reduction at every node: open clauses that are tautologies, or contain another, are dropped.
//! After the first pass, only a clause that has just been shortened can newly be inside another.

use super::clause_db::ClauseDb;
use super::event::SearchEvent;
use super::state::SplitState;
use crate::logic::{ClauseId, EventSink};

/// A clause whose every literal is in more clauses than this is not compared with them.
const MAX_COMPARISONS: usize = 1000;
/// Literals read in one step, so that a large file can be stopped between steps.
const WORK_PER_STEP: usize = 1 << 20;

pub(super) struct Reduction {
    /// Clauses to look for in others, last first.
    pending: Vec<ClauseId>,
    /// How much of the trail has had its shortened clauses put in `pending`.
    seen: usize,
    /// By literal: is it in the clause at hand?
    marks: Vec<bool>,
}

impl Reduction {
    pub(super) fn new(db: &ClauseDb) -> Reduction {
        let marks = vec![false; 2 * db.var_count()];
        Reduction { pending: db.ids().rev().collect(), seen: 0, marks }
    }

    pub(super) fn begin_node(&mut self, db: &ClauseDb) {
        self.pending.clear();
        self.seen = db.trail().len();
    }

    /// Returns false when it found the clauses reduced.
    pub(super) fn step(&mut self, state: &mut SplitState, events: &mut EventSink<'_>) -> bool {
        let db = &state.db;
        let fresh = &db.trail()[self.seen..];
        if !fresh.is_empty() {
            self.pending.extend(fresh.iter().flat_map(|&lit| db.open_with(!lit)));
            self.pending.sort_unstable_by(|a, b| b.cmp(a));
            self.pending.dedup();
            self.seen += fresh.len();
        }
        let open = db.open_count();
        let mut work = 0;
        while work < WORK_PER_STEP
            && let Some(id) = self.pending.pop()
        {
            if state.db.is_open(id) {
                work += self.reduce_with(id, state, events);
            }
        }
        state.db.open_count() < open || !self.pending.is_empty()
    }

    /// Returns the work done.
    fn reduce_with(
        &mut self,
        id: ClauseId,
        state: &mut SplitState,
        events: &mut EventSink<'_>,
    ) -> usize {
        let db = &state.db;
        let (width, mut work) = (db.width(id), db.clause(id).len());
        db.free_literals(id).for_each(|lit| self.marks[lit.index()] = true);
        let mut redundant = Vec::new();
        let rarest = db.free_literals(id).min_by_key(|&lit| db.occurrences(lit).len());
        if db.free_literals(id).any(|lit| self.marks[(!lit).index()]) {
            state.emit(events, &SearchEvent::Tautology(id));
            redundant.push(id);
        } else if let Some(lit) = rarest
            && db.occurrences(lit).len() <= MAX_COMPARISONS
        {
            for other in db.open_with(lit).filter(|&other| other != id) {
                let lits = db.clause(other);
                work += lits.len();
                if lits.iter().filter(|lit| self.marks[lit.index()]).count() == width {
                    state.emit(events, &SearchEvent::Subsumed { clause: other, by: id });
                    redundant.push(other);
                }
            }
        }
        db.free_literals(id).for_each(|lit| self.marks[lit.index()] = false);
        redundant.into_iter().for_each(|id| state.db.drop_clause(id));
        work
    }
}
