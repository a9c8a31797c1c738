//! Models near a known one: flip a variable, and repair the clauses that this breaks. Where that
//! works it costs a few clauses, while asking the solver costs every variable of the file.

use crate::logic::{Assignment, ClauseId, Cnf, Lit};

/// The most clause visits for one attempt, after the first few.
const EFFORT: usize = 20_000;

pub struct Repair {
    /// A model, except during an attempt.
    assignment: Assignment,
    /// By variable: it is forced, or the attempt at hand has flipped it.
    is_locked: Vec<bool>,
    broken: Vec<ClauseId>,
    /// Clause visits so far.
    pub work: usize,
    first_effort: usize,
}

impl Repair {
    pub fn new(cnf: &Cnf, values: Vec<bool>, forced: &[Lit]) -> Repair {
        let mut is_locked = vec![false; values.len()];
        forced.iter().for_each(|lit| is_locked[lit.var().index()] = true);
        Repair {
            assignment: Assignment::new(cnf, values),
            is_locked,
            broken: Vec::new(),
            work: 0,
            first_effort: 8 * cnf.literals().len(),
        }
    }

    /// Moves to a model in which the false literal `wanted` holds, and returns the literals that
    /// became true. Where it finds none, it stays and returns nothing.
    pub fn reach(&mut self, wanted: Lit) -> Vec<Lit> {
        // The first model can be far from the first candidates, as at the other end of a ladder.
        let limit = (self.work + EFFORT).max(self.first_effort);
        let (mut flipped, mut choices) = (Vec::new(), Vec::new());
        let mut next = Some(wanted);
        self.broken.clear();
        let is_repaired = loop {
            if let Some(lit) = next.take() {
                self.is_locked[lit.var().index()] = true;
                self.flip(lit);
                flipped.push(lit);
            }
            // Clauses that leave no choice go first, since they often settle the others.
            let must_choose = self.broken.is_empty();
            let Some(id) = self.broken.pop().or_else(|| choices.pop()) else { break true };
            if !self.assignment.is_false(id) {
                continue;
            }
            let clause = self.assignment.clause(id).iter().copied();
            let free: Vec<Lit> = clause.filter(|lit| !self.is_locked[lit.var().index()]).collect();
            match free[..] {
                _ if self.work > limit => break false,
                [] => break false,
                [only] => next = Some(only),
                _ if must_choose => next = free.into_iter().min_by_key(|&lit| self.breaks(lit)),
                _ => choices.push(id),
            }
        };
        flipped.iter().for_each(|lit| self.is_locked[lit.var().index()] = false);
        if !is_repaired {
            flipped.drain(..).for_each(|lit| self.flip(!lit));
        }
        flipped
    }

    fn flip(&mut self, lit: Lit) {
        assert!(!lit.holds_in(self.assignment.values()), "the counts assume a change");
        self.broken.extend(self.assignment.make_true(lit));
        let occurrences = &self.assignment.occurrences;
        self.work += occurrences.get(lit).len() + occurrences.get(!lit).len() + 1;
    }

    fn breaks(&mut self, lit: Lit) -> usize {
        self.work += self.assignment.occurrences.get(!lit).len() + 1;
        self.assignment.breaks(lit)
    }
}
