//! probSAT (Balint and Schöning, "Choosing probability distributions for stochastic local search and
//! the role of make versus break", 2012). It flips a variable of a random false clause, with odds that
//! fall with the number of clauses that the flip would break.
//!
//! The `walk` engine is for watching. This one keeps nothing but what the next flip needs.

use std::borrow::Cow;

use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::logic::arguments::Residual;
use crate::logic::{Assignment, Cancel, Cnf, Lit, Support};

/// The visits to clauses in a first turn: some milliseconds, and more for each literal.
const STEPS: usize = 1_500_000;
const STEPS_PER_LITERAL: usize = 20;
/// More breaks than this have the same odds.
const MAX_BREAKS: usize = 24;

#[derive(Clone, Copy)]
enum Odds {
    /// `(0.9 + breaks)` to the power of minus this.
    Polynomial(f32),
    /// This to the power of `-breaks`.
    Exponential(f32),
}

/// For random clauses of 3, 4, 5, 6, and 7 or more literals.
const UNIFORM: [Odds; 5] = [
    Odds::Polynomial(2.06),
    Odds::Exponential(3.0),
    Odds::Exponential(3.7),
    Odds::Exponential(5.1),
    Odds::Exponential(5.4),
];
/// No one setting suits all structured problems, so these share each turn.
const MIXED: [Odds; 4] = [
    Odds::Exponential(12.0),
    Odds::Exponential(40.0),
    Odds::Polynomial(2.06),
    Odds::Exponential(5.0),
];

/// The model that one short turn finds, as a value for each variable. They must be numbered densely.
pub(crate) fn quick_model(cnf: &Cnf) -> Option<Vec<bool>> {
    let residual = Residual::new(cnf)?;
    let mut search = LocalSearch::new(&residual.cnf, residual.var_count(), &[]);
    Some(residual.completed(search.take_turn(1, &Cancel::default())?))
}

pub(super) struct LocalSearch<'a> {
    assignment: Assignment<'a>,
    /// For each variable, in how many clauses it has the only true literal.
    breaks: Vec<u32>,
    literal_count: usize,
    settings: &'static [Odds],
    rng: ChaCha8Rng,
    pub flips: u64,
}

impl<'a> LocalSearch<'a> {
    /// No clause may be empty or hold a variable twice. The search starts from `hint`.
    pub(super) fn new(cnf: &'a Cnf, var_count: usize, hint: &[Lit]) -> LocalSearch<'a> {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut values: Vec<bool> = (0..var_count).map(|_| rng.random()).collect();
        hint.iter().for_each(|lit| values[lit.var().index()] = lit.is_positive());
        let assignment = Assignment::of_sets(Cow::Borrowed(cnf), values);
        let mut breaks = vec![0; var_count];
        for id in cnf.ids() {
            if let Support::Only(var) = assignment.support(id) {
                breaks[var.index()] += 1;
            }
        }
        let literal_count = cnf.literals().len();
        LocalSearch { assignment, breaks, literal_count, settings: settings(cnf), rng, flips: 0 }
    }

    /// Goes on for `scale` times the steps of a first turn, and gives the model if it finds one.
    pub(super) fn take_turn(&mut self, scale: usize, stop: &Cancel) -> Option<Vec<bool>> {
        let steps = scale * (STEPS + STEPS_PER_LITERAL * self.literal_count);
        for setting in self.settings {
            let odds: [f32; MAX_BREAKS + 1] = std::array::from_fn(|breaks| match *setting {
                Odds::Polynomial(power) => (0.9 + breaks as f32).powf(-power),
                Odds::Exponential(base) => base.powi(-(breaks as i32)).max(f32::MIN_POSITIVE),
            });
            let mut taken = 0;
            while taken < steps / self.settings.len() && !stop.is_cancelled() {
                if self.assignment.false_clauses().is_empty() {
                    return Some(self.assignment.values().to_vec());
                }
                let lit = self.pick(&odds);
                self.assignment.make_true_observed(lit, |_, _, supports| match supports {
                    [Support::Only(var), _] => self.breaks[var.index()] -= 1,
                    [_, Support::Only(var)] => self.breaks[var.index()] += 1,
                    _ => {}
                });
                self.flips += 1;
                taken += 8 + self.assignment.occurrence_count(lit.var());
            }
        }
        None
    }

    fn pick(&mut self, odds: &[f32; MAX_BREAKS + 1]) -> Lit {
        let (assignment, false_clauses) = (&self.assignment, self.assignment.false_clauses());
        let index = (u64::from(self.rng.next_u32()) * false_clauses.len() as u64) >> 32;
        let clause = assignment.clause(false_clauses[index as usize]);
        let odds_of = |lit: &Lit| odds[MAX_BREAKS.min(self.breaks[lit.var().index()] as usize)];
        let mut left = clause.iter().map(odds_of).sum::<f32>() * self.rng.random::<f32>();
        let is_drawn = |lit: &&Lit| {
            left -= odds_of(lit);
            left < 0.0
        };
        *clause.iter().find(is_drawn).unwrap_or(&clause[0])
    }
}

/// The setting for random clauses where nine in ten have the same length, and else the mixed ones.
fn settings(cnf: &Cnf) -> &'static [Odds] {
    let width = (cnf.literals().len() + cnf.len() / 2) / cnf.len().max(1);
    let of_that_width = cnf.clauses().filter(|clause| clause.len() == width).count();
    if width >= 3 && 10 * of_that_width >= 9 * cnf.len() {
        std::slice::from_ref(&UNIFORM[(width - 3).min(UNIFORM.len() - 1)])
    } else {
        &MIXED
    }
}
