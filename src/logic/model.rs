//! Truth assignments, and the answers that solvers give.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Clause, ClauseId, Cnf, Interrupt, Lit, Var};

/// The true literals of a possibly partial assignment, one for each variable, ascending.
/// Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Model(Arc<Vec<Lit>>);

impl Model {
    /// Checkers expect a printed model to have every declared variable, but a header may declare
    /// billions. Where more than this many are unused, those that are false are left out.
    pub(crate) const MAX_UNUSED: usize = 1_000_000;

    /// From a value for each of the variables `1..=n`.
    pub fn from_values(values: &[bool]) -> Model {
        let lits = (0..).zip(values).map(|(index, &value)| Var::from_index(index).lit(value));
        Model(Arc::new(lits.collect()))
    }

    pub fn literals(&self) -> &[Lit] {
        &self.0
    }

    pub fn value(&self, var: Var) -> Option<bool> {
        // Most files number their variables without gaps, which spares the search.
        let lit = match self.0.get(var.index()) {
            Some(&lit) if lit.var() == var => lit,
            _ => {
                // A variable stands at most as many places early as there are gaps in all.
                let gaps = self.0.last()?.var().index() + 1 - self.0.len();
                let near =
                    self.0.get(var.index().saturating_sub(gaps)..var.index().min(self.0.len()))?;
                near[near.binary_search_by_key(&var, |lit| lit.var()).ok()?]
            }
        };
        Some(lit.is_positive())
    }

    pub fn is_true(&self, lit: Lit) -> bool {
        self.value(lit.var()) == Some(lit.is_positive())
    }

    /// The first clause without a true literal; `None` means that this is a model of `cnf`.
    pub fn first_unsatisfied(&self, cnf: &Cnf) -> Option<ClauseId> {
        cnf.ids().find(|&id| !cnf.clause(id).iter().any(|&lit| self.is_true(lit)))
    }

    /// The clauses without a true literal, each without its false ones.
    pub(crate) fn remainder(&self, cnf: &Cnf) -> impl Iterator<Item = (ClauseId, Clause)> {
        let open = cnf.iter().filter(|(_, clause)| !clause.iter().any(|&lit| self.is_true(lit)));
        open.map(|(id, lits)| (id, lits.iter().copied().filter(|&it| !self.is_true(!it)).collect()))
    }

    /// Every model passes through this before it is shown: a wrong verdict is worse than none.
    pub(crate) fn check(&self, cnf: &Cnf, subject: &str) -> Result<(), Interrupt> {
        let refuse = |id| Err(Interrupt::Other(format!("{subject} does not satisfy clause {id}")));
        self.first_unsatisfied(cnf).map_or(Ok(()), refuse)
    }
}

/// Where a variable is given twice, the first value stands.
impl FromIterator<Lit> for Model {
    fn from_iter<I: IntoIterator<Item = Lit>>(lits: I) -> Model {
        let mut lits: Vec<Lit> = lits.into_iter().collect();
        lits.sort_by_key(|lit| lit.var());
        lits.dedup_by_key(|lit| lit.var());
        Model(Arc::new(lits))
    }
}

/// An answer about some clauses, in their own variable numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Answer {
    Sat(Model),
    Unsat,
    Unknown(Interrupt),
}

impl Answer {
    /// Turns a model that fails a clause into "unknown".
    pub fn checked(self, cnf: &Cnf) -> Answer {
        let Answer::Sat(model) = &self else { return self };
        model.check(cnf, "the solver's model").map_or_else(Answer::Unknown, |()| self)
    }

    /// `None` where there is no model, and an error where that is unknown.
    pub fn into_model(self) -> Result<Option<Model>, Interrupt> {
        match self {
            Answer::Sat(model) => Ok(Some(model)),
            Answer::Unsat => Ok(None),
            Answer::Unknown(reason) => Err(reason),
        }
    }
}
