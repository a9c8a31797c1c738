//! A clause set under a partial assignment. Counters, not watched literals: the heuristics and the
//! panel need every clause's remaining width and every literal's number of occurrences.

use std::collections::VecDeque;

use crate::logic::{ClauseId, Cnf, Lit, Var};

/// Why a variable has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Decision,
    Unit(ClauseId),
    Pure,
    FailedLiteral,
    Necessary,
    Autarky,
}

struct Clause {
    start: u32,
    end: u32,
    /// Literals that are not false.
    width: u32,
    /// True literals, plus one if the clause was dropped. The clause is *open* while this is 0.
    covers: u32,
    is_changed: bool,
}

/// A moment to return to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    trail: usize,
    dropped: usize,
    clauses: usize,
}

/// Input clauses keep their ids, less their repeated literals; added clauses follow them.
#[derive(Default)]
pub(crate) struct ClauseDb {
    lits: Vec<Lit>,
    clauses: Vec<Clause>,
    open: usize,
    /// By literal, as are the next two.
    occurrences: Vec<Vec<ClauseId>>,
    open_occurrences: Vec<u32>,
    truths: Vec<bool>,
    causes: Vec<Cause>,
    trail: Vec<Lit>,
    dropped: Vec<ClauseId>,
    falsified: Vec<ClauseId>,
    /// The two queues hold candidates, which are checked when they are taken.
    units: VecDeque<ClauseId>,
    pures: VecDeque<Lit>,
    changed: Vec<ClauseId>,
}

impl ClauseDb {
    /// `cnf` must be dense over `vars` variables.
    pub(crate) fn new(cnf: &Cnf, vars: usize) -> ClauseDb {
        let mut db = ClauseDb {
            occurrences: vec![Vec::new(); 2 * vars],
            open_occurrences: vec![0; 2 * vars],
            truths: vec![false; 2 * vars],
            causes: vec![Cause::Decision; vars],
            pures: (0..2 * vars).map(Lit::from_index).collect(),
            ..ClauseDb::default()
        };
        for clause in cnf.clauses() {
            db.add(clause);
        }
        db.falsified = db.ids().filter(|&id| db.width(id) == 0).collect();
        db.find_units();
        db
    }

    /// Adds a clause without a true literal, until the next [`ClauseDb::undo`] past this moment.
    pub(crate) fn add(&mut self, clause: &[Lit]) -> ClauseId {
        let id = ClauseId::from_index(self.clauses.len());
        let start = self.lits.len() as u32;
        for &lit in clause {
            let occurrences = &mut self.occurrences[lit.index()];
            if occurrences.last() != Some(&id) {
                occurrences.push(id);
                self.open_occurrences[lit.index()] += 1;
                self.lits.push(lit);
            }
        }
        let end = self.lits.len() as u32;
        let free = self.lits[start as usize..].iter().filter(|&&lit| !self.is_true(!lit));
        let width = free.count() as u32;
        self.clauses.push(Clause { start, end, width, covers: 0, is_changed: false });
        self.open += 1;
        id
    }

    pub(crate) fn var_count(&self) -> usize {
        self.causes.len()
    }

    pub(crate) fn vars(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.var_count()).map(Var::from_index)
    }

    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = ClauseId> + use<> {
        (0..self.clauses.len()).map(ClauseId::from_index)
    }

    /// A generous estimate, with room for a strategy's own tables.
    pub(crate) fn bytes(&self) -> usize {
        32 * self.lits.len() + 48 * self.clauses.len() + 320 * self.var_count()
    }

    pub(crate) fn clause(&self, id: ClauseId) -> &[Lit] {
        let clause = &self.clauses[id.index()];
        &self.lits[clause.start as usize..clause.end as usize]
    }

    pub(super) fn free_literals(&self, id: ClauseId) -> impl Iterator<Item = Lit> {
        self.clause(id).iter().copied().filter(|lit| self.is_free(lit.var()))
    }

    pub(super) fn width(&self, id: ClauseId) -> usize {
        self.clauses[id.index()].width as usize
    }

    pub(crate) fn is_open(&self, id: ClauseId) -> bool {
        self.clauses[id.index()].covers == 0
    }

    /// Whether reduction has closed the clause, and no true literal has.
    pub(super) fn is_dropped(&self, id: ClauseId) -> bool {
        !self.is_open(id) && !self.clause(id).iter().any(|&lit| self.is_true(lit))
    }

    pub(super) fn is_unit(&self, id: ClauseId) -> bool {
        self.is_open(id) && self.width(id) == 1
    }

    pub(crate) fn open_count(&self) -> usize {
        self.open
    }

    pub(super) fn occurrences(&self, lit: Lit) -> &[ClauseId] {
        &self.occurrences[lit.index()]
    }

    pub(crate) fn open_with(&self, lit: Lit) -> impl Iterator<Item = ClauseId> {
        self.occurrences(lit).iter().copied().filter(|&id| self.is_open(id))
    }

    /// How many open clauses hold `lit`.
    pub(super) fn count(&self, lit: Lit) -> usize {
        self.open_occurrences[lit.index()] as usize
    }

    pub(crate) fn is_true(&self, lit: Lit) -> bool {
        self.truths[lit.index()]
    }

    pub(crate) fn is_free(&self, var: Var) -> bool {
        !(self.is_true(var.positive()) | self.is_true(var.negative()))
    }

    /// Free, and in some open clause.
    pub(crate) fn is_active(&self, var: Var) -> bool {
        self.is_free(var) && self.count(var.positive()) + self.count(var.negative()) > 0
    }

    pub(super) fn is_pure(&self, lit: Lit) -> bool {
        self.is_free(lit.var()) && self.count(lit) > 0 && self.count(!lit) == 0
    }

    pub(crate) fn value(&self, var: Var) -> Option<bool> {
        (!self.is_free(var)).then(|| self.is_true(var.positive()))
    }

    /// Only meaningful while `var` has a value.
    pub(crate) fn cause(&self, var: Var) -> Cause {
        self.causes[var.index()]
    }

    pub(crate) fn trail(&self) -> &[Lit] {
        &self.trail
    }

    pub(crate) fn trail_since(&self, mark: Mark) -> &[Lit] {
        &self.trail[mark.trail..]
    }

    /// The first clause that lost all of its literals.
    pub(crate) fn conflict(&self) -> Option<ClauseId> {
        self.falsified.first().copied()
    }

    pub(crate) fn assign(&mut self, lit: Lit, cause: Cause) {
        debug_assert!(self.is_free(lit.var()));
        self.truths[lit.index()] = true;
        self.causes[lit.var().index()] = cause;
        self.trail.push(lit);
        for place in 0..self.occurrences(lit).len() {
            self.cover(self.occurrences(lit)[place]);
        }
        for &id in &self.occurrences[(!lit).index()] {
            let clause = &mut self.clauses[id.index()];
            clause.width -= 1;
            if clause.covers == 0 {
                clause.note_change(id, &mut self.changed);
                match clause.width {
                    0 => self.falsified.push(id),
                    1 => self.units.push_back(id),
                    _ => {}
                }
            }
        }
    }

    /// Sets aside a clause that the others imply.
    pub(super) fn drop_clause(&mut self, id: ClauseId) {
        self.dropped.push(id);
        self.cover(id);
    }

    pub(crate) fn next_unit(&mut self) -> Option<(Lit, ClauseId)> {
        while let Some(id) = self.units.pop_front() {
            if self.is_unit(id) {
                return self.free_literals(id).next().map(|lit| (lit, id));
            }
        }
        None
    }

    pub(crate) fn next_pure(&mut self) -> Option<Lit> {
        while let Some(lit) = self.pures.pop_front() {
            if self.is_pure(lit) {
                return Some(lit);
            }
        }
        None
    }

    /// Refills the queue of unit clauses, after an undo to a moment that still had some.
    pub(super) fn find_units(&mut self) {
        self.units = self.ids().filter(|&id| self.is_unit(id)).collect();
    }

    /// The clauses whose width or openness changed since the last call.
    pub(super) fn take_changed(&mut self) -> Vec<ClauseId> {
        for id in &self.changed {
            self.clauses[id.index()].is_changed = false;
        }
        std::mem::take(&mut self.changed)
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), dropped: self.dropped.len(), clauses: self.clauses.len() }
    }

    /// Empties both queues: a search splits only when the rules that it uses have nothing left.
    pub(crate) fn undo(&mut self, mark: Mark) {
        while self.trail.len() > mark.trail {
            self.unassign_last();
        }
        for id in self.dropped.split_off(mark.dropped) {
            self.uncover(id);
        }
        self.falsified.retain(|id| self.clauses[id.index()].width == 0);
        if self.clauses.len() > mark.clauses {
            self.remove_clauses_from(mark.clauses);
        }
        self.units.clear();
        self.pures.clear();
    }

    /// Undoes what was done since `mark`, but keeps the clauses that were added since.
    pub(crate) fn undo_keeping_clauses(&mut self, mark: Mark) {
        self.undo(Mark { clauses: self.clauses.len(), ..mark });
    }

    fn unassign_last(&mut self) {
        let lit = self.trail.pop().expect("a literal is assigned");
        self.truths[lit.index()] = false;
        for &id in &self.occurrences[(!lit).index()] {
            let clause = &mut self.clauses[id.index()];
            clause.width += 1;
            if clause.covers == 0 {
                clause.note_change(id, &mut self.changed);
            }
        }
        for place in 0..self.occurrences(lit).len() {
            self.uncover(self.occurrences(lit)[place]);
        }
    }

    /// The clauses must be open, as they were when they were added.
    fn remove_clauses_from(&mut self, first: usize) {
        for lit in self.lits.drain(self.clauses[first].start as usize..) {
            self.occurrences[lit.index()].pop();
            self.open_occurrences[lit.index()] -= 1;
        }
        self.open -= self.clauses.len() - first;
        self.clauses.truncate(first);
        self.changed.retain(|id| id.index() < first);
    }

    fn cover(&mut self, id: ClauseId) {
        let clause = &mut self.clauses[id.index()];
        clause.covers += 1;
        if clause.covers == 1 {
            self.open -= 1;
            clause.note_change(id, &mut self.changed);
            for &lit in &self.lits[clause.start as usize..clause.end as usize] {
                let count = &mut self.open_occurrences[lit.index()];
                *count -= 1;
                if *count == 0 {
                    self.pures.push_back(!lit);
                }
            }
        }
    }

    fn uncover(&mut self, id: ClauseId) {
        let clause = &mut self.clauses[id.index()];
        clause.covers -= 1;
        if clause.covers == 0 {
            self.open += 1;
            clause.note_change(id, &mut self.changed);
            for lit in &self.lits[clause.start as usize..clause.end as usize] {
                self.open_occurrences[lit.index()] += 1;
            }
        }
    }
}

impl Clause {
    fn note_change(&mut self, id: ClauseId, changed: &mut Vec<ClauseId>) {
        if !self.is_changed {
            self.is_changed = true;
            changed.push(id);
        }
    }
}
