//! Entailment questions for an incremental solver: clauses that can be switched off, and minimal
//! reasons.

use rustc_hash::FxHashSet;

use super::{FailedAssumptions, Incremental};
use crate::logic::{Budget, Cnf, Interrupt, Lit, Model, Renumbering, Var};

/// Up to these many variables and clauses, trying every assignment beats starting a process.
const TINY: (usize, usize) = (8, 100);

/// A literal in the oracle's own numbers, where the caller's variables take the even indices and
/// the selectors of clauses the odd ones.
#[derive(Clone, Copy)]
pub(crate) struct Assumption(Lit);

pub(crate) struct Oracle<'a> {
    solver: Incremental,
    /// The clauses so far, until there are too many to try every assignment.
    tiny: Option<Cnf>,
    budget: &'a Budget,
    numbering: Renumbering,
    selectors: usize,
    last_model: Model,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Oracle<'a> {
        let (solver, numbering, last_model) = Default::default();
        Oracle { solver, tiny: Some(Cnf::new()), budget, numbering, selectors: 0, last_model }
    }

    pub(crate) fn assumption(&mut self, lit: Lit) -> Assumption {
        Assumption(own(self.numbering.insert(lit)))
    }

    /// The assumptions under which `clause` is false.
    pub(crate) fn denial(&mut self, clause: &[Lit]) -> Vec<Assumption> {
        clause.iter().map(|&lit| self.assumption(!lit)).collect()
    }

    pub(crate) fn add(&mut self, clause: &[Lit]) {
        self.add_with(clause, None);
    }

    /// Adds a clause that holds only under the assumption given back.
    pub(crate) fn add_switchable(&mut self, clause: &[Lit]) -> Assumption {
        let selector = Var::from_index(2 * self.selectors + 1);
        self.selectors += 1;
        self.add_with(clause, Some(selector.negative()));
        Assumption(selector.positive())
    }

    fn add_with(&mut self, clause: &[Lit], extra: Option<Lit>) {
        let lits: Vec<Lit> =
            clause.iter().map(|&lit| self.assumption(lit).0).chain(extra).collect();
        self.solver.add(lits.iter().copied());
        self.tiny.as_mut().map(|clauses| clauses.push(lits));
    }

    pub(crate) fn is_satisfiable(&mut self, assumptions: &[Assumption]) -> Result<bool, Interrupt> {
        Ok(self.failed_among((0..assumptions.len()).collect(), assumptions)?.is_none())
    }

    /// The values of `vars` in the last model. Those that the solver never met are false.
    pub(crate) fn model(&self, vars: &[Var]) -> Model {
        let is_true = |lit| self.last_model.is_true(own(lit));
        vars.iter()
            .map(|var| var.lit(self.numbering.dense(var.positive()).is_some_and(is_true)))
            .collect()
    }

    /// The places of a minimal part of `assumptions` that cannot hold; `None` when all can.
    pub(crate) fn minimal_failed_assumptions(
        &mut self,
        assumptions: &[Assumption],
    ) -> Result<Option<Vec<usize>>, Interrupt> {
        let all: Vec<usize> = (0..assumptions.len()).collect();
        let Some(mut failed) = self.failed_among(all, assumptions)? else { return Ok(None) };
        let mut needed = 0;
        while needed < failed.len() {
            let mut without = failed.clone();
            without.remove(needed);
            match self.failed_among(without, assumptions)? {
                Some(smaller) => failed = smaller,
                None => needed += 1,
            }
        }
        Ok(Some(failed))
    }

    fn failed_among(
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

    fn solve(
        &mut self,
        assumptions: &[Lit],
    ) -> Result<Result<Model, FailedAssumptions>, Interrupt> {
        self.budget.check()?;
        self.tiny.take_if(|clauses| self.numbering.len() > TINY.0 || clauses.len() > TINY.1);
        let Some(clauses) = &self.tiny else { return self.solver.solve(assumptions, self.budget) };
        // A selector that is not assumed stays off.
        let mut values = vec![false; 2 * self.numbering.len().max(self.selectors)];
        assumptions.iter().for_each(|lit| values[lit.var().index()] = lit.is_positive());
        let is_free = |index: &usize| assumptions.iter().all(|lit| lit.var().index() != *index);
        let free: Vec<usize> = (0..2 * self.numbering.len()).step_by(2).filter(is_free).collect();
        let found = (0..1u32 << free.len()).any(|row| {
            (0..).zip(&free).for_each(|(bit, &index)| values[index] = row >> bit & 1 == 1);
            let is_true = |lit: &Lit| lit.holds_in(&values);
            clauses.clauses().all(|clause| clause.iter().any(is_true))
                && assumptions.iter().all(is_true)
        });
        Ok(if found { Ok(Model::from_values(&values)) } else { Err(assumptions.to_vec()) })
    }
}

fn own(dense: Lit) -> Lit {
    Var::from_index(2 * dense.var().index()).lit(dense.is_positive())
}
