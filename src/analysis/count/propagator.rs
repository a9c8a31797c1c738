//! Unit propagation with two watched literals, and first-UIP clause learning.

use crate::logic::{Lit, Var};

/// Learned clauses that span at most this many levels are kept for good.
const LOW_GLUE: u32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ClauseRef(u32);

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be read.
    blocker: Lit,
    clause: ClauseRef,
    is_binary: bool,
}

/// The first two literals are the watched ones.
#[derive(Default)]
struct Stored {
    lits: Box<[Lit]>,
    /// The number of levels in a learned clause, and 0 for any other.
    glue: u32,
    /// Where the last search for a literal to watch ended, among those that are not watched.
    searched: u32,
}

pub(super) struct Propagator {
    /// By literal: 1 if it is true, -1 if it is false, and otherwise 0.
    pub values: Vec<i8>,
    pub trail: Vec<Lit>,
    /// Visits to clauses so far.
    pub work: u64,
    levels: Vec<u32>,
    reasons: Vec<Option<ClauseRef>>,
    level_starts: Vec<usize>,
    propagated: usize,
    watches: Vec<Vec<Watch>>,
    clauses: Vec<Stored>,
    vacant: Vec<ClauseRef>,
    is_seen: Vec<bool>,
}

impl Propagator {
    pub(super) fn new(var_count: usize) -> Propagator {
        Propagator {
            values: vec![0; 2 * var_count],
            trail: Vec::new(),
            work: 0,
            levels: vec![0; var_count],
            reasons: vec![None; var_count],
            level_starts: Vec::new(),
            propagated: 0,
            watches: vec![Vec::new(); 2 * var_count],
            clauses: Vec::new(),
            vacant: Vec::new(),
            is_seen: vec![false; var_count],
        }
    }

    pub(super) fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] > 0
    }

    pub(super) fn is_open(&self, var: Var) -> bool {
        self.values[var.positive().index()] == 0
    }

    pub(super) fn literals(&self, clause: ClauseRef) -> &[Lit] {
        &self.clauses[clause.0 as usize].lits
    }

    /// The clause has at least two literals, on distinct variables.
    pub(super) fn attach(&mut self, lits: &[Lit]) -> ClauseRef {
        let clause = self.vacant.pop().unwrap_or_else(|| {
            self.clauses.push(Stored::default());
            ClauseRef(self.clauses.len() as u32 - 1)
        });
        for (watched, blocker) in [(lits[0], lits[1]), (lits[1], lits[0])] {
            self.watches[watched.index()].push(Watch {
                blocker,
                clause,
                is_binary: lits.len() == 2,
            });
        }
        self.clauses[clause.0 as usize] = Stored { lits: lits.into(), ..Stored::default() };
        clause
    }

    pub(super) fn detach(&mut self, clause: ClauseRef) {
        for watched in &std::mem::take(&mut self.clauses[clause.0 as usize]).lits[..2] {
            let watches = &mut self.watches[watched.index()];
            let place = watches.iter().position(|watch| watch.clause == clause);
            self.work += watches.len() as u64 / 4;
            watches.swap_remove(place.expect("a clause is watched by its first two literals"));
        }
        self.vacant.push(clause);
    }

    /// Opens a new level with an open literal.
    pub(super) fn decide(&mut self, lit: Lit) {
        self.level_starts.push(self.trail.len());
        self.assign(lit, None);
    }

    /// Sets an open literal that the clauses imply by themselves, until this level is undone.
    pub(super) fn assign_fact(&mut self, lit: Lit) {
        self.assign(lit, None);
        self.levels[lit.var().index()] = 0;
    }

    pub(super) fn assign(&mut self, lit: Lit, reason: Option<ClauseRef>) {
        self.values[lit.index()] = 1;
        self.values[lit.index() ^ 1] = -1;
        self.levels[lit.var().index()] = self.level_starts.len() as u32;
        self.reasons[lit.var().index()] = reason;
        self.trail.push(lit);
    }

    /// Undoes every level above this one.
    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.level_starts.get(level) else { return };
        for lit in self.trail.drain(start..) {
            self.values[lit.index()] = 0;
            self.values[lit.index() ^ 1] = 0;
        }
        self.level_starts.truncate(level);
        self.propagated = self.propagated.min(start);
    }

    /// The error is a clause that has become false.
    pub(super) fn propagate(&mut self) -> Result<(), ClauseRef> {
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).index()]);
            self.work += 1 + watches.len() as u64;
            let outcome = self.visit(!lit, &mut watches);
            self.watches[(!lit).index()] = watches;
            outcome?;
        }
        Ok(())
    }

    fn visit(&mut self, falsified: Lit, watches: &mut Vec<Watch>) -> Result<(), ClauseRef> {
        let mut next = 0;
        while let Some(watch) = watches.get_mut(next) {
            next += 1;
            if self.is_true(watch.blocker) {
                continue;
            }
            if !watch.is_binary {
                self.work += 2;
                let Stored { lits, searched, .. } = &mut self.clauses[watch.clause.0 as usize];
                let values = &self.values;
                if lits[0] == falsified {
                    lits.swap(0, 1);
                }
                watch.blocker = lits[0];
                if values[lits[0].index()] > 0 {
                    continue;
                }
                // Going on from there keeps a long clause from being read again for each of its
                // literals (Gent 2013).
                let (before, after) = lits[2..].split_at(*searched as usize);
                let watchable = |lits: &[Lit]| lits.iter().position(|lit| values[lit.index()] >= 0);
                let later = watchable(after).map(|place| before.len() + place);
                if let Some(other) = later.or_else(|| watchable(before)) {
                    *searched = other as u32;
                    lits.swap(1, other + 2);
                    next -= 1;
                    self.watches[lits[1].index()].push(watches.swap_remove(next));
                    continue;
                }
            }
            if self.is_true(!watch.blocker) {
                return Err(watch.clause);
            }
            self.assign(watch.blocker, Some(watch.clause));
        }
        Ok(())
    }

    /// A clause that follows from the others, whose first literal is its only one on the current
    /// level. There is none if facts alone cause the conflict. `bump` gets the variables involved.
    pub(super) fn analyze(
        &mut self,
        conflict: ClauseRef,
        mut bump: impl FnMut(Var),
    ) -> Option<Vec<Lit>> {
        let (mut learned, mut unresolved) = (Vec::new(), 0);
        let (mut clause, mut pivot, mut place) = (conflict, None, self.trail.len());
        let asserted = loop {
            for &lit in &self.clauses[clause.0 as usize].lits {
                let index = lit.var().index();
                if Some(lit) != pivot && !self.is_seen[index] && self.levels[index] > 0 {
                    self.is_seen[index] = true;
                    bump(lit.var());
                    match self.levels[index] as usize == self.level_starts.len() {
                        true => unresolved += 1,
                        false => learned.push(lit),
                    }
                }
            }
            if unresolved == 0 {
                break None;
            }
            let is_seen = |lit: &Lit| self.is_seen[lit.var().index()];
            place = self.trail[..place].iter().rposition(is_seen).expect("one is unresolved");
            let lit = self.trail[place];
            self.is_seen[lit.var().index()] = false;
            unresolved -= 1;
            if unresolved == 0 {
                break Some(!lit);
            }
            pivot = Some(lit);
            clause = self.reasons[lit.var().index()].expect("a decision is first on its level");
        };
        let needed = learned.iter().copied().filter(|&lit| !self.is_implied_by_seen(lit));
        let minimized = asserted.map(|first| std::iter::once(first).chain(needed).collect());
        learned.iter().for_each(|lit| self.is_seen[lit.var().index()] = false);
        minimized
    }

    fn is_implied_by_seen(&self, lit: Lit) -> bool {
        let is_covered =
            |lit: &Lit| self.is_seen[lit.var().index()] || self.levels[lit.var().index()] == 0;
        let reason = self.reasons[lit.var().index()];
        reason.is_some_and(|reason| self.literals(reason).iter().all(is_covered))
    }

    /// Attaches a clause of two or more literals from [`Propagator::analyze`].
    pub(super) fn learn(&mut self, mut lits: Vec<Lit>) -> ClauseRef {
        let level = |lit: &Lit| self.levels[lit.var().index()];
        lits[1..].sort_unstable_by_key(|lit| std::cmp::Reverse(level(lit)));
        let glue = lits.chunk_by(|a, b| level(a) == level(b)).count() as u32;
        let clause = self.attach(&lits);
        self.clauses[clause.0 as usize].glue = glue;
        clause
    }

    /// Forgets the worse half of the learned clauses.
    pub(super) fn reduce(&mut self) {
        let is_reason = |clause: ClauseRef| {
            let forced =
                |lit: &Lit| self.is_true(*lit) && self.reasons[lit.var().index()] == Some(clause);
            self.literals(clause)[..2].iter().any(forced)
        };
        let glue = |clause: &ClauseRef| self.clauses[clause.0 as usize].glue;
        let all = (0..self.clauses.len() as u32).map(ClauseRef);
        let mut learned: Vec<_> = all.filter(|c| glue(c) > LOW_GLUE && !is_reason(*c)).collect();
        learned.sort_by_key(glue);
        for clause in learned.split_off(learned.len() / 2) {
            self.clauses[clause.0 as usize] = Stored::default();
            self.vacant.push(clause);
        }
        for watches in &mut self.watches {
            watches.retain(|watch| !self.clauses[watch.clause.0 as usize].lits.is_empty());
        }
    }
}
