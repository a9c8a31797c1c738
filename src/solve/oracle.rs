//! Entailment questions for an incremental solver: clauses that can be switched off, and minimal
//! reasons.

use rustc_hash::{FxHashMap, FxHashSet};

use super::decide::Incremental;
use crate::logic::{Budget, Interrupt, Lit, Model, Var};

/// A literal in the oracle's own numbers, among which it can invent switches.
#[derive(Clone, Copy)]
pub struct Assumption(Lit);

pub struct Oracle<'a> {
    solver: Incremental,
    budget: &'a Budget,
    numbers: FxHashMap<Var, Var>,
    var_count: usize,
    last_model: Model,
}

impl<'a> Oracle<'a> {
    pub fn new(budget: &'a Budget) -> Result<Oracle<'a>, Interrupt> {
        let (numbers, last_model) = Default::default();
        Ok(Oracle { solver: Incremental::new(budget)?, budget, numbers, var_count: 0, last_model })
    }

    pub fn assumption(&mut self, lit: Lit) -> Assumption {
        let var = self.numbers.entry(lit.var()).or_insert_with(|| {
            self.var_count += 1;
            Var::from_index(self.var_count - 1)
        });
        Assumption(var.lit(lit.is_positive()))
    }

    /// The assumptions under which `clause` is false.
    pub fn denial(&mut self, clause: &[Lit]) -> Vec<Assumption> {
        clause.iter().map(|&lit| self.assumption(!lit)).collect()
    }

    pub fn add(&mut self, clause: &[Lit]) {
        self.add_with(clause, None);
    }

    /// Adds a clause that holds only under the assumption given back.
    pub fn add_switchable(&mut self, clause: &[Lit]) -> Assumption {
        let switch = Var::from_index(self.var_count);
        self.var_count += 1;
        self.add_with(clause, Some(switch.negative()));
        Assumption(switch.positive())
    }

    fn add_with(&mut self, clause: &[Lit], extra: Option<Lit>) {
        let lits: Vec<Lit> =
            clause.iter().map(|&lit| self.assumption(lit).0).chain(extra).collect();
        self.solver.add(lits);
    }

    pub fn is_satisfiable(&mut self, assumptions: &[Assumption]) -> Result<bool, Interrupt> {
        Ok(self.clash_among((0..assumptions.len()).collect(), assumptions)?.is_none())
    }

    /// The values of `vars` in the last model. Those that the solver never met are false.
    pub fn model(&self, vars: &[Var]) -> Model {
        let value =
            |var| self.numbers.get(var).is_some_and(|own| self.last_model.is_true(own.positive()));
        vars.iter().map(|var| var.lit(value(var))).collect()
    }

    /// The places of a minimal part of `assumptions` that cannot hold; `None` when all can.
    pub fn minimal_clash(
        &mut self,
        assumptions: &[Assumption],
    ) -> Result<Option<Vec<usize>>, Interrupt> {
        let all: Vec<usize> = (0..assumptions.len()).collect();
        let Some(mut clash) = self.clash_among(all, assumptions)? else { return Ok(None) };
        let mut needed = 0;
        while needed < clash.len() {
            let mut without = clash.clone();
            without.remove(needed);
            match self.clash_among(without, assumptions)? {
                Some(smaller) => clash = smaller,
                None => needed += 1,
            }
        }
        Ok(Some(clash))
    }

    fn clash_among(
        &mut self,
        mut places: Vec<usize>,
        assumptions: &[Assumption],
    ) -> Result<Option<Vec<usize>>, Interrupt> {
        let chosen: Vec<Lit> = places.iter().map(|&place| assumptions[place].0).collect();
        match self.solver.solve(&chosen, self.budget)? {
            Ok(model) => {
                self.last_model = model;
                Ok(None)
            }
            Err(failed) => {
                let failed: FxHashSet<Lit> = failed.into_iter().collect();
                places.retain(|&place| failed.contains(&assumptions[place].0));
                Ok(Some(places))
            }
        }
    }
}
