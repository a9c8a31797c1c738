//! Makes a formula smaller before the search, and records what became of each variable.

mod elimination;
mod groups;
mod probing;

use num_bigint::BigInt;
use probing::LiteralProber;
pub(super) use probing::Unsatisfiable;

use super::formula::{Formula, weight_of};
use crate::logic::{DisjointSets, Lit, Var};

const MOST_ROUNDS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Kept,
    Fixed(bool),
    /// Equivalent to this literal, whose variable has taken over the weights.
    Replaced(Lit),
    Eliminated,
}

pub(super) struct Simplified {
    /// In the same numbers, with some new variables after them. Its clauses are sets of at least two literals, all of them kept.
    pub formula: Formula,
    /// The weight of the fixed literals.
    pub factor: BigInt,
    fates: Vec<Fate>,
}

impl Simplified {
    /// `effort` bounds the work of each technique in each round.
    pub(super) fn new(mut formula: Formula, effort: u64) -> Result<Simplified, Unsatisfiable> {
        groups::divide_large_groups(&mut formula);
        let fates = vec![Fate::Kept; formula.var_count()];
        let mut this = Simplified { formula, factor: 1.into(), fates };
        for round in 0..MOST_ROUNDS {
            let size = this.formula.cnf.literals().len();
            let mut prober = LiteralProber::new(&this.formula.cnf, this.formula.var_count())?;
            let equivalent = prober.probe(effort)?;
            // Merging is cheap and often removes many clauses, so it comes before vivification.
            if round > 0 || equivalent.is_empty() {
                prober.vivify(effort)?;
            }
            this.adopt(&prober);
            this.merge(&equivalent)?;
            for var in elimination::eliminate(&mut this.formula, effort) {
                this.fates[var.index()] = Fate::Eliminated;
            }
            let has_shrunk = this.formula.cnf.literals().len() < size - size / 20;
            if !has_shrunk && (round > 0 || equivalent.is_empty()) {
                break;
            }
        }
        this.adopt(&LiteralProber::new(&this.formula.cnf, this.formula.var_count())?);
        Ok(this)
    }

    /// The literal that stands for the variable, and its fate, which is not to be replaced.
    pub(super) fn resolve(&self, var: Var) -> (Lit, Fate) {
        let mut lit = var.positive();
        while let Fate::Replaced(other) = self.fates[lit.var().index()] {
            lit = if lit.is_positive() { other } else { !other };
        }
        (lit, self.fates[lit.var().index()])
    }

    fn adopt(&mut self, prober: &LiteralProber) {
        self.formula.cnf = prober.remaining();
        for &lit in prober.fixed() {
            self.fates[lit.var().index()] = Fate::Fixed(lit.is_positive());
            if let Some(weight) = weight_of(&self.formula.weights, lit) {
                self.factor *= weight;
            }
        }
    }

    /// Replaces each class of equivalent literals by one of them.
    fn merge(&mut self, pairs: &[(Lit, Lit)]) -> Result<(), Unsatisfiable> {
        let mut classes = DisjointSets::new(2 * self.formula.var_count());
        let is_kept = |lit: Lit| self.fates[lit.var().index()] == Fate::Kept;
        for &(a, b) in pairs.iter().filter(|&&(a, b)| is_kept(a) && is_kept(b)) {
            classes.join([a, b].map(|lit| lit.index() as u32).into_iter());
            classes.join([!a, !b].map(|lit| lit.index() as u32).into_iter());
        }
        let mut vars: Vec<Var> = pairs.iter().flat_map(|(a, b)| [a.var(), b.var()]).collect();
        vars.sort_unstable_by_key(|&var| (self.formula.role(var), var));
        vars.dedup();
        let mut representatives = vec![None; 2 * self.formula.var_count()];
        for var in vars {
            let [positive, negative] =
                [true, false].map(|value| classes.find(var.lit(value).index() as u32) as usize);
            if positive == negative {
                return Err(Unsatisfiable);
            }
            representatives[negative].get_or_insert(var.negative());
            let representative = *representatives[positive].get_or_insert(var.positive());
            if representative.var() != var {
                self.replace(var, representative);
            }
        }
        self.formula.cnf =
            self.formula.cnf.map_literals(|lit| match self.fates[lit.var().index()] {
                Fate::Replaced(other) if lit.is_positive() => other,
                Fate::Replaced(other) => !other,
                _ => lit,
            });
        Ok(())
    }

    fn replace(&mut self, var: Var, by: Lit) {
        self.fates[var.index()] = Fate::Replaced(by);
        if let Some([if_false, if_true]) = self.formula.weights.remove(&var) {
            let pair = self.formula.weights.get_mut(&by.var()).expect("weighted ones come first");
            pair[usize::from(by.is_positive())] *= if_true;
            pair[usize::from(!by.is_positive())] *= if_false;
        }
    }
}
