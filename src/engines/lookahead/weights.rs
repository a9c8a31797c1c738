//! An estimate of how much each literal would constrain the formula if it were true, after
//! Mijnders, de Wilde and Heule, "Symbiosis of Search and Heuristics for Random 3-SAT" (2010).
//! A literal weighs what the clauses that it shortens weigh, and those weigh what their remaining
//! literals weigh, so the estimate is refined over a few rounds.

use super::residual::{Code, Residual, negated};
use crate::logic::Var;

// Tuned on random 3-SAT at the threshold.
const ROUNDS: usize = 4;
/// What an implied literal weighs against a new binary clause.
const PER_IMPLICATION: f32 = 6.0;
/// The share of a weight that a round keeps. Without it the rounds oscillate.
const INERTIA: f32 = 0.3;
/// Keeps the sum of the weights above zero.
const FLOOR: f32 = 0.1;
const CEILING: f32 = 20.0;
/// What a clause weighs against one with a literal fewer.
const PER_EXTRA_LITERAL: f32 = 0.2;

/// By literal. Those of active variables are positive, and about 1 on average.
pub(super) struct Weights {
    current: Vec<f32>,
    next: Vec<f32>,
}

impl Weights {
    pub(super) fn new(vars: usize) -> Weights {
        Weights { current: vec![1.0; 2 * vars], next: vec![0.0; 2 * vars] }
    }

    pub(super) fn of(&self, code: Code) -> f32 {
        self.current[code as usize]
    }

    /// The weight of a clause of `width` literals whose own weights add up to `sum`.
    pub(super) fn of_clause(width: usize, sum: f32) -> f32 {
        let mean = sum / width as f32;
        // Not `powi`, whose rounding differs between platforms: the steps must not.
        (2..width.min(12)).fold(mean * mean, |weight, _| weight * PER_EXTRA_LITERAL)
    }

    pub(super) fn estimate(&mut self, residual: &Residual, active: &[Var]) {
        let indices = || active.iter().flat_map(|var| [2 * var.index(), 2 * var.index() + 1]);
        self.current.fill(1.0);
        for _ in 0..ROUNDS {
            indices().for_each(|index| self.next[index] = FLOOR);
            let weight = |code: Code| self.current[code as usize];
            let mut credit = |code: Code, amount: f32| self.next[negated(code) as usize] += amount;
            for &[a, b] in &residual.binaries {
                credit(a, PER_IMPLICATION * weight(b));
                credit(b, PER_IMPLICATION * weight(a));
            }
            for &[a, b, c] in &residual.ternaries {
                let [x, y, z] = [a, b, c].map(weight);
                credit(a, y * z);
                credit(b, x * z);
                credit(c, x * y);
            }
            for clause in residual.longs() {
                let sum = clause.iter().map(|&code| weight(code)).sum::<f32>();
                for &code in clause {
                    credit(code, Weights::of_clause(clause.len() - 1, sum - weight(code)));
                }
            }
            let total: f32 = indices().map(|index| self.next[index]).sum();
            let scale = 2.0 * active.len() as f32 / total;
            for index in indices() {
                let new = (self.next[index] * scale).min(CEILING);
                self.current[index] = INERTIA * self.current[index] + (1.0 - INERTIA) * new;
            }
        }
    }
}
