//! Truth assignments.

use serde::{Deserialize, Serialize};

use super::{ClauseId, Cnf, Lit, Var};

/// The true literals of a possibly partial assignment, one for each variable, ascending.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Model(Vec<Lit>);

impl Model {
    pub fn literals(&self) -> &[Lit] {
        &self.0
    }

    pub fn value(&self, var: Var) -> Option<bool> {
        // Most files number their variables without gaps, which spares the search.
        let lit = match self.0.get(var.index()) {
            Some(&lit) if lit.var() == var => lit,
            _ => self.0[self.0.binary_search_by_key(&var, |lit| lit.var()).ok()?],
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
}

/// Where a variable is given twice, the first value stands.
impl FromIterator<Lit> for Model {
    fn from_iter<I: IntoIterator<Item = Lit>>(lits: I) -> Model {
        let mut lits: Vec<Lit> = lits.into_iter().collect();
        lits.sort_by_key(|lit| lit.var());
        lits.dedup_by_key(|lit| lit.var());
        Model(lits)
    }
}
