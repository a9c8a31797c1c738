//! Models near a known one: flip a variable, and mend the clauses that this breaks. Where that
//! works it costs a few clauses, while asking the solver costs every variable of the file.

use super::instance::{Instance, is_true};
use crate::logic::{ClauseId, Lit};

/// The most clause visits for one attempt.
const EFFORT: usize = 20_000;

pub struct Repair<'a> {
    instance: &'a Instance,
    occurrences: &'a [Vec<ClauseId>],
    /// A model, except during an attempt.
    values: Vec<bool>,
    /// By clause.
    true_counts: Vec<u32>,
    /// By variable: it is forced, or the attempt at hand has flipped it.
    is_locked: Vec<bool>,
    broken: Vec<ClauseId>,
    /// Clause visits so far.
    pub work: usize,
}

impl<'a> Repair<'a> {
    pub fn new(
        instance: &'a Instance,
        occurrences: &'a [Vec<ClauseId>],
        values: Vec<bool>,
        forced: &[Lit],
    ) -> Repair<'a> {
        let count =
            |clause: &[Lit]| clause.iter().filter(|&&lit| is_true(&values, lit)).count() as u32;
        let true_counts = instance.cnf.clauses().map(count).collect();
        let mut is_locked = vec![false; values.len()];
        forced.iter().for_each(|lit| is_locked[lit.var().index()] = true);
        Repair {
            instance,
            occurrences,
            values,
            true_counts,
            is_locked,
            broken: Vec::new(),
            work: 0,
        }
    }

    /// Moves to a model in which the false literal `wanted` holds, and returns the literals that
    /// became true. Where it finds none, it stays and returns nothing.
    pub fn reach(&mut self, wanted: Lit) -> Vec<Lit> {
        let limit = self.work + EFFORT;
        let (mut flipped, mut choices) = (Vec::new(), Vec::new());
        let mut next = Some(wanted);
        self.broken.clear();
        let is_mended = loop {
            if let Some(lit) = next.take() {
                self.is_locked[lit.var().index()] = true;
                self.flip(lit);
                flipped.push(lit);
            }
            // Clauses that leave no choice go first, since they often settle the others.
            let must_choose = self.broken.is_empty();
            let Some(id) = self.broken.pop().or_else(|| choices.pop()) else { break true };
            if self.true_counts[id.index()] > 0 {
                continue;
            }
            let clause = self.instance.cnf.clause(id).iter().copied();
            let free: Vec<Lit> = clause.filter(|lit| !self.is_locked[lit.var().index()]).collect();
            match free[..] {
                _ if self.work > limit => break false,
                [] => break false,
                [only] => next = Some(only),
                _ if must_choose => next = free.into_iter().min_by_key(|&lit| self.damage(lit)),
                _ => choices.push(id),
            }
        };
        flipped.iter().for_each(|lit| self.is_locked[lit.var().index()] = false);
        if !is_mended {
            flipped.drain(..).for_each(|lit| self.flip(!lit));
        }
        flipped
    }

    fn flip(&mut self, lit: Lit) {
        assert!(!is_true(&self.values, lit), "the counts assume a change");
        self.values[lit.var().index()] = lit.is_positive();
        let (gained, lost) = (&self.occurrences[lit.index()], &self.occurrences[(!lit).index()]);
        gained.iter().for_each(|id| self.true_counts[id.index()] += 1);
        for &id in lost {
            self.true_counts[id.index()] -= 1;
            if self.true_counts[id.index()] == 0 {
                self.broken.push(id);
            }
        }
        self.work += gained.len() + lost.len() + 1;
    }

    /// How many clauses making `lit` true would break.
    fn damage(&mut self, lit: Lit) -> usize {
        let lost = &self.occurrences[(!lit).index()];
        self.work += lost.len() + 1;
        lost.iter().filter(|id| self.true_counts[id.index()] == 1).count()
    }
}
