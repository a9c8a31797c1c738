//! Reduction at every node: open clauses that are tautologies, or contain another, are dropped.
//! After the first pass, only a clause that has just been shortened can newly be inside another.

use super::formula::Formula;
use super::state::State;
use super::story::Story;
use crate::logic::ClauseId;
use crate::solve::engine::Events;

/// A clause whose every literal is in more clauses than this is not compared with them.
const MAX_COMPARISONS: usize = 1000;
/// Literals read in one step, so that a large file can be stopped between steps.
const WORK_PER_STEP: usize = 1 << 20;

pub struct Reduction {
    /// Clauses to look for in others, last first.
    pending: Vec<ClauseId>,
    /// How much of the trail has had its shortened clauses put in `pending`.
    seen: usize,
    /// By literal: is it in the clause at hand?
    marks: Vec<bool>,
}

impl Reduction {
    pub fn new(formula: &Formula) -> Reduction {
        let marks = vec![false; 2 * formula.var_count()];
        Reduction { pending: formula.ids().rev().collect(), seen: 0, marks }
    }

    pub fn begin_node(&mut self, formula: &Formula) {
        self.pending.clear();
        self.seen = formula.trail().len();
    }

    /// Returns false when it found the clauses reduced.
    pub fn step(&mut self, state: &mut State, events: &mut Events<'_>) -> bool {
        let formula = &state.formula;
        let fresh = &formula.trail()[self.seen..];
        if !fresh.is_empty() {
            self.pending.extend(fresh.iter().flat_map(|&lit| formula.open_with(!lit)));
            self.pending.sort_unstable_by(|a, b| b.cmp(a));
            self.pending.dedup();
            self.seen += fresh.len();
        }
        let open = formula.open_count();
        let mut work = 0;
        while work < WORK_PER_STEP
            && let Some(id) = self.pending.pop()
        {
            if state.formula.is_open(id) {
                work += self.reduce_with(id, state, events);
            }
        }
        state.formula.open_count() < open || !self.pending.is_empty()
    }

    /// Returns the work done.
    fn reduce_with(&mut self, id: ClauseId, state: &mut State, events: &mut Events<'_>) -> usize {
        let formula = &state.formula;
        let (width, mut work) = (formula.width(id), formula.clause(id).len());
        formula.free_literals(id).for_each(|lit| self.marks[lit.index()] = true);
        let mut redundant = Vec::new();
        let rarest = formula.free_literals(id).min_by_key(|&lit| formula.occurrences(lit).len());
        if formula.free_literals(id).any(|lit| self.marks[(!lit).index()]) {
            state.tell(events, &Story::Tautology(id));
            redundant.push(id);
        } else if let Some(lit) = rarest
            && formula.occurrences(lit).len() <= MAX_COMPARISONS
        {
            for other in formula.open_with(lit).filter(|&other| other != id) {
                let lits = formula.clause(other);
                work += lits.len();
                if lits.iter().filter(|lit| self.marks[lit.index()]).count() == width {
                    state.tell(events, &Story::Subsumed { clause: other, by: id });
                    redundant.push(other);
                }
            }
        }
        formula.free_literals(id).for_each(|lit| self.marks[lit.index()] = false);
        redundant.into_iter().for_each(|id| state.formula.drop_clause(id));
        work
    }
}
