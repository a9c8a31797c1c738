//! Unit propagation that can be undone. It counts each clause's literals instead of watching two,
//! because autarkies need every clause that an assignment touches.

use rustc_hash::FxHashSet;

use super::dense::{ByLiteral, Dense};
use super::{Declined, limits};
use crate::logic::{Budget, ClauseId, Cnf, Event, EventSink, Lit, Names};

/// Literals are in the numbers of `dense`.
pub(crate) struct Propagator<'a> {
    original: &'a Cnf,
    pub dense: Dense<'a>,
    pub occurrences: ByLiteral<ClauseId>,
    /// Clauses that no longer count.
    pub dropped: Vec<bool>,
    /// The true literals in order, each with the clause that forced it.
    pub trail: Vec<(Lit, Option<ClauseId>)>,
    /// Each clause's distinct literals that `trail[..propagated]` does not falsify.
    open: Vec<u32>,
    propagated: usize,
    is_true: Vec<bool>,
    /// A measure of the work so far.
    pub visits: usize,
    checked_visits: usize,
}

impl<'a> Propagator<'a> {
    pub(crate) fn new(cnf: &'a Cnf) -> Propagator<'a> {
        let dense = Dense::new(cnf);
        let occurrences = ByLiteral::occurrences(&dense.cnf, dense.lit_count);
        let mut open = vec![0; cnf.len()];
        for lit in dense.lits() {
            distinct(occurrences.get(lit)).for_each(|id| open[id.index()] += 1);
        }
        Propagator {
            original: cnf,
            is_true: vec![false; dense.lit_count],
            dropped: vec![false; cnf.len()],
            dense,
            occurrences,
            trail: Vec::new(),
            open,
            propagated: 0,
            visits: 0,
            checked_visits: 0,
        }
    }

    pub(crate) fn is_true(&self, lit: Lit) -> bool {
        self.is_true[lit.index()]
    }

    pub(crate) fn is_free(&self, lit: Lit) -> bool {
        !self.is_true(lit) && !self.is_true(!lit)
    }

    /// Propagates the input's unit clauses. The error is a clause that became false.
    pub(crate) fn assume_units(&mut self) -> Result<(), ClauseId> {
        for id in self.original.ids() {
            match self.open[id.index()] {
                0 => return Err(id),
                1 => self.force_last_literal(id),
                _ => {}
            }
        }
        self.propagate()
    }

    /// Makes the free literal `lit` true and propagates. The error is a clause that became false.
    pub(crate) fn assume(&mut self, lit: Lit) -> Result<(), ClauseId> {
        self.set(lit, None);
        self.propagate()
    }

    fn set(&mut self, lit: Lit, reason: Option<ClauseId>) {
        self.is_true[lit.index()] = true;
        self.trail.push((lit, reason));
    }

    fn force_last_literal(&mut self, id: ClauseId) {
        let clause = self.dense.cnf.clause(id);
        self.visits += clause.len() / 8;
        if let Some(&last) = clause.iter().find(|&&lit| !self.is_true(!lit))
            && !self.is_true(last)
        {
            self.set(last, Some(id));
        }
    }

    fn propagate(&mut self) -> Result<(), ClauseId> {
        let mut nearly_false = Vec::new();
        while let Some(&(lit, _)) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let touched = self.occurrences.get(!lit);
            self.visits += touched.len() + 1;
            for id in distinct(touched) {
                self.open[id.index()] -= 1;
                if self.open[id.index()] <= 1 && !self.dropped[id.index()] {
                    nearly_false.push(id);
                }
            }
            for id in nearly_false.drain(..) {
                if self.open[id.index()] == 0 {
                    return Err(id);
                }
                self.force_last_literal(id);
            }
        }
        Ok(())
    }

    /// Frees all but the first `kept` literals of the trail.
    pub(crate) fn undo(&mut self, kept: usize) {
        for (place, (lit, _)) in (kept..).zip(self.trail.drain(kept..)) {
            self.is_true[lit.index()] = false;
            if place < self.propagated {
                distinct(self.occurrences.get(!lit)).for_each(|id| self.open[id.index()] += 1);
            }
        }
        self.propagated = self.propagated.min(kept);
    }

    /// Whether the look-aheads so far have cost as much as many passes over the clauses. Shortcuts
    /// start only then, so that a small file is worked through in the plain order of its variables.
    pub(super) fn is_costly(&self) -> bool {
        self.visits > 20_000 + 8 * self.dense.cnf.literals().len()
    }

    /// The literals of the trail that each imply, by propagation, all the falsity of `clause`.
    pub(super) fn dominators(&self, clause: ClauseId) -> Vec<Lit> {
        let causes =
            |id| self.dense.cnf.clause(id).iter().map(|&lit| !lit).filter(|&lit| self.is_true(lit));
        let (mut open, mut found): (FxHashSet<Lit>, _) = (causes(clause).collect(), Vec::new());
        for &(lit, reason) in self.trail.iter().rev() {
            if open.remove(&lit) {
                found.extend(open.is_empty().then_some(lit));
                open.extend(reason.into_iter().flat_map(causes));
            }
        }
        found
    }

    /// Ends a round of look-aheads, now at `reached`, that has run out of time or of visits.
    pub(super) fn check_effort(&mut self, reached: Lit, budget: &Budget) -> Result<(), Declined> {
        if self.visits >= self.checked_visits {
            self.checked_visits = self.visits + 50_000;
            budget.check()?;
        }
        let limit = limits::LOOKAHEAD_VISITS;
        if self.visits > limit {
            let estimate = self.visits.saturating_mul(self.dense.lit_count) / (reached.index() + 1);
            return Declined::past(limit, estimate, "visits to clauses");
        }
        Ok(())
    }

    /// The trail from place `from` on, in the input's numbers.
    pub(super) fn originals(&self, from: usize) -> Vec<Lit> {
        self.trail[from..].iter().map(|&(lit, _)| self.dense.original(lit)).collect()
    }

    /// Reports why each literal from place `from` on was forced, and which clause failed.
    pub(super) fn emit_trail(
        &self,
        events: &mut EventSink<'_>,
        from: usize,
        conflict: Option<ClauseId>,
        depth: usize,
    ) {
        if !events.has_listener() {
            return;
        }
        for &(lit, reason) in &self.trail[from..] {
            let Some(reason) = reason else { continue };
            let (lit, clause) = (self.dense.original(lit), self.original.clause(reason));
            let words = |names: &Names| {
                let (text, forced) = (names.short_clause(clause), names.lit(lit));
                if clause.iter().all(|&other| other == lit) {
                    format!("{text} is a unit clause, so {forced} must be true.")
                } else {
                    format!("All other literals of {text} are false, so {forced} must be true.")
                }
            };
            events.emit(Event::new("propagate", &words).nested_by(depth).resting_on(&[reason]));
        }
        if let Some(id) = conflict {
            let words = |names: &Names| {
                format!(
                    "Conflict: no literal of {} can be true.",
                    names.short_clause(self.original.clause(id))
                )
            };
            events.emit(Event::new("conflict", &words).nested_by(depth).resting_on(&[id]));
        }
    }
}

fn distinct(ascending: &[ClauseId]) -> impl Iterator<Item = ClauseId> {
    ascending.chunk_by(|a, b| a == b).map(|run| run[0])
}
