//! Entailment questions for an incremental solver: clauses that can be switched off, and minimal
//! reasons.

use rustc_hash::{FxHashMap, FxHashSet};

use super::decide::Incremental;
use crate::logic::{Budget, Cnf, Interrupt, Lit, Model, Var};

/// Up to these many variables and clauses, trying every assignment beats starting a process.
const TINY: (usize, usize) = (8, 100);

/// A literal in the oracle's own numbers, among which it can invent switches.
#[derive(Clone, Copy)]
pub struct Assumption(Lit);

pub struct Oracle<'a> {
    /// Started by the first question that is not tiny.
    solver: Option<Incremental>,
    /// The clauses that the solver has not been given.
    unsent: Cnf,
    budget: &'a Budget,
    numbers: FxHashMap<Var, Var>,
    var_count: usize,
    last_model: Model,
}

impl<'a> Oracle<'a> {
    pub fn new(budget: &'a Budget) -> Oracle<'a> {
        let (unsent, numbers, last_model) = Default::default();
        Oracle { solver: None, unsent, budget, numbers, var_count: 0, last_model }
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
        self.unsent.push(lits);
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
        match self.solve(&chosen)? {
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

    /// A model, or else assumptions that clash.
    fn solve(&mut self, assumptions: &[Lit]) -> Result<Result<Model, Vec<Lit>>, Interrupt> {
        self.budget.check()?;
        let solver = match &mut self.solver {
            Some(solver) => solver,
            None if self.numbers.len() <= TINY.0 && self.unsent.len() <= TINY.1 => {
                return Ok(self
                    .try_every_assignment(assumptions)
                    .ok_or_else(|| assumptions.to_vec()));
            }
            None => self.solver.insert(Incremental::new(self.budget)?),
        };
        for clause in std::mem::take(&mut self.unsent).clauses() {
            solver.add(clause.iter().copied());
        }
        solver.solve(assumptions, self.budget)
    }

    fn try_every_assignment(&self, assumptions: &[Lit]) -> Option<Model> {
        // A switch that is not assumed stays off.
        let mut values = vec![false; self.var_count];
        assumptions.iter().for_each(|lit| values[lit.var().index()] = lit.is_positive());
        let is_free = |var: &&Var| assumptions.iter().all(|lit| lit.var() != **var);
        let free: Vec<&Var> = self.numbers.values().filter(is_free).collect();
        (0..1u32 << free.len()).find(|row| {
            (0..).zip(&free).for_each(|(bit, var)| values[var.index()] = row >> bit & 1 == 1);
            let is_true = |lit: &Lit| values[lit.var().index()] == lit.is_positive();
            self.unsent.clauses().all(|clause| clause.iter().any(is_true))
                && assumptions.iter().all(is_true)
        })?;
        Some((0..).zip(values).map(|(index, value)| Var::from_index(index).lit(value)).collect())
    }
}
