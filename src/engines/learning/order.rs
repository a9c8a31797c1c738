//! Which variable to decide next. VSIDS (Moskewicz et al., 2001) is in the form that MiniSat gave
//! it: every variable in a conflict's analysis gains activity, and older gains fade.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::rules::Heuristic;
use super::trail::Trail;
use crate::logic::{Lit, Var};

/// What is left of an activity after one more conflict.
const DECAY: f64 = 0.95;
const RESCALE_ABOVE: f64 = 1e100;

pub(super) struct Order {
    heuristic: Heuristic,
    /// By variable, in units of `gain`. Raising that at each conflict fades all of them at once.
    activities: Vec<f64>,
    gain: f64,
    /// By variable, the value that it last had.
    phases: Vec<bool>,
    /// Best first. A variable that cannot be decided leaves only when it comes to the front.
    queue: BTreeSet<(Reverse<u64>, Var)>,
    /// The variables that have left the queue, each with the level at which it did.
    passed_over: Vec<(Var, usize)>,
}

impl Order {
    pub(super) fn new(heuristic: Heuristic, trail: &Trail) -> Order {
        Order {
            heuristic,
            activities: vec![0.0; trail.db.var_count()],
            gain: 1.0,
            phases: vec![true; trail.db.var_count()],
            queue: trail.db.vars().map(|var| (Reverse(0), var)).collect(),
            passed_over: Vec::new(),
        }
    }

    /// The latest conflict counts 1, the one before it [`DECAY`], and so on.
    pub(super) fn activity(&self, var: Var) -> f64 {
        self.activities[var.index()] / self.gain
    }

    /// Floats that are not negative compare as their bits do.
    fn entry(&self, var: Var) -> (Reverse<u64>, Var) {
        (Reverse(self.activities[var.index()].to_bits()), var)
    }

    /// A free variable of an open clause, of which there must be one, with the value to try.
    pub(super) fn best(&mut self, trail: &Trail) -> Lit {
        loop {
            let &(_, var) = self.queue.first().expect("an open clause has a free variable");
            if trail.db.is_active(var) {
                return var.lit(self.phases[var.index()]);
            }
            self.queue.pop_first();
            self.passed_over.push((var, trail.level()));
        }
    }

    /// Why `lit` is the best, as words that can follow "because".
    pub(super) fn reason(&self, lit: Lit) -> String {
        match (self.heuristic, self.activities[lit.var().index()] > 0.0) {
            (Heuristic::First, _) => "it is the first free variable of an open clause".to_owned(),
            (Heuristic::Vsids, false) => {
                "it is first, and no candidate has any activity".to_owned()
            }
            (Heuristic::Vsids, true) => {
                format!("it has the highest activity, {:.2}", self.activity(lit.var()))
            }
        }
    }

    /// Credits the variables of one conflict's analysis.
    pub(super) fn bump(&mut self, vars: impl Iterator<Item = Var>) {
        if self.heuristic == Heuristic::First {
            return;
        }
        self.gain /= DECAY;
        for var in vars {
            let was_queued = self.queue.remove(&self.entry(var));
            self.activities[var.index()] += self.gain;
            if was_queued {
                self.queue.insert(self.entry(var));
            }
        }
        if self.gain > RESCALE_ABOVE {
            self.activities.iter_mut().for_each(|activity| *activity /= self.gain);
            self.gain = 1.0;
            self.queue = self.queue.iter().map(|&(_, var)| self.entry(var)).collect();
        }
    }

    /// To be called just before `trail` jumps back to `level`.
    pub(super) fn backjump(&mut self, level: usize, trail: &Trail) {
        while let Some((var, _)) = self.passed_over.pop_if(|(_, left_at)| *left_at > level) {
            self.queue.insert(self.entry(var));
        }
        if self.heuristic == Heuristic::Vsids {
            for lit in &trail.db.trail()[trail.positions_of_level(level).end..] {
                self.phases[lit.var().index()] = lit.is_positive();
            }
        }
    }
}
