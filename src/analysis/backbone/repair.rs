//! Models near a known one: flip a variable, and repair the clauses that this breaks. Where that
//! works it costs a few clauses, while asking the solver costs every variable of the file.

use crate::logic::{Assignment, ClauseId, Cnf, Lit, Model, Support};

/// The most clause visits for one attempt, after the first few.
const EFFORT: usize = 20_000;

pub(super) struct Repair {
    /// A model, except during an attempt.
    assignment: Assignment<'static>,
    /// By variable: it is forced, or the attempt at hand has flipped it.
    is_locked: Vec<bool>,
    broken: Vec<ClauseId>,
    /// Clause visits so far.
    pub work: usize,
    first_effort: usize,
}

impl Repair {
    pub(super) fn new(cnf: &Cnf, values: &[bool]) -> Repair {
        Repair {
            assignment: Assignment::new(cnf, values.to_vec()),
            is_locked: vec![false; values.len()],
            broken: Vec::new(),
            work: 0,
            first_effort: 8 * cnf.literals().len(),
        }
    }

    /// Moves to this model, and counts the work from nothing.
    pub(super) fn restart(&mut self, values: &[bool], forced: &[Lit]) {
        for &lit in Model::from_values(values).literals() {
            if !lit.holds_in(self.assignment.values()) {
                self.assignment.make_true(lit);
            }
        }
        forced.iter().for_each(|lit| self.is_locked[lit.var().index()] = true);
        self.work = 0;
    }

    /// Moves to a model in which the false literal `wanted` holds, and returns the literals that
    /// became true. Where it finds none, it stays and returns nothing.
    ///
    /// Given a choice, it takes a value of `guide`. If that is a model with `wanted`, this succeeds.
    pub(super) fn reach(&mut self, wanted: Lit, guide: Option<&[bool]>) -> Vec<Lit> {
        if self.is_locked[wanted.var().index()] {
            return Vec::new();
        }
        let limit = match guide {
            Some(_) => self.work + self.first_effort,
            // The first model can be far from the first candidates, as at the other end of a ladder.
            None => (self.work + EFFORT).max(self.first_effort),
        };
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
            if self.assignment.support(id) != Support::None {
                continue;
            }
            let clause = self.assignment.clause(id).iter().copied();
            let free: Vec<Lit> = clause.filter(|lit| !self.is_locked[lit.var().index()]).collect();
            match free[..] {
                _ if self.work > limit => break false,
                [] => break false,
                [only] => next = Some(only),
                _ if must_choose => next = self.choose(free, guide),
                _ => choices.push(id),
            }
        };
        flipped.iter().for_each(|lit| self.is_locked[lit.var().index()] = false);
        if !is_repaired {
            flipped.drain(..).for_each(|lit| self.flip(!lit));
        }
        flipped
    }

    fn choose(&mut self, mut free: Vec<Lit>, guide: Option<&[bool]>) -> Option<Lit> {
        let is_guided = |lit: &Lit| guide.is_some_and(|values| lit.holds_in(values));
        if free.iter().any(is_guided) {
            free.retain(is_guided);
        }
        self.work +=
            free.iter().map(|&lit| self.assignment.occurrences(!lit).len() + 1).sum::<usize>();
        free.into_iter().min_by_key(|&lit| self.assignment.breaks(lit))
    }

    fn flip(&mut self, lit: Lit) {
        assert!(!lit.holds_in(self.assignment.values()), "the counts assume a change");
        self.broken.extend(self.assignment.make_true(lit));
        self.work += self.assignment.occurrence_count(lit.var()) + 1;
    }
}
