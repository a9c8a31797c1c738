//! Dense variable numbers, so that memory follows the variables in use and not the highest one.

use super::{Cnf, Lit, Var};

/// An order-keeping map from the variables in use onto `1..=len`.
#[derive(Clone, Debug, Default)]
pub struct Renumbering {
    originals: Vec<Var>,
}

impl Renumbering {
    pub fn new(vars: impl IntoIterator<Item = Var>) -> Renumbering {
        let mut originals: Vec<Var> = vars.into_iter().collect();
        originals.sort_unstable();
        originals.dedup();
        Renumbering { originals }
    }

    /// `cnf` over dense variables, with its clause ids unchanged, and the way back.
    pub fn compact(cnf: &Cnf) -> (Cnf, Renumbering) {
        let renumbering = Renumbering { originals: cnf.vars() };
        let dense = cnf.map_literals(|lit| renumbering.dense(lit).expect("the variable is in use"));
        (dense, renumbering)
    }

    pub fn len(&self) -> usize {
        self.originals.len()
    }

    pub fn is_empty(&self) -> bool {
        self.originals.is_empty()
    }

    /// The original variables, in the order of their dense numbers.
    pub fn originals(&self) -> &[Var] {
        &self.originals
    }

    pub fn dense(&self, original: Lit) -> Option<Lit> {
        let var = original.var();
        // A variable can only have moved down by the number of gaps, which is usually tiny.
        let gaps = self.originals.last()?.number() as usize - self.len();
        let start = var.index().saturating_sub(gaps);
        let window = self.originals.get(start..self.len().min(var.index() + 1))?;
        let index = start + window.binary_search(&var).ok()?;
        Some(Var::from_index(index).lit(original.is_positive()))
    }

    pub fn original(&self, dense: Lit) -> Lit {
        self.originals[dense.var().index()].lit(dense.is_positive())
    }
}
