//! Dense variable numbers, so that memory follows the variables in use and not the highest one.

use rustc_hash::FxHashMap;

use super::{Cnf, Lit, Model, Var};

/// A map from the variables in use onto `1..=len`. Those given at the start keep their order, and
/// those inserted later follow them.
#[derive(Clone, Debug, Default)]
pub struct Renumbering {
    originals: Vec<Var>,
    /// The dense numbers of the inserted variables; the others are found by searching.
    inserted: FxHashMap<Var, Var>,
}

impl Renumbering {
    pub(crate) fn new(vars: impl IntoIterator<Item = Var>) -> Renumbering {
        let mut originals: Vec<Var> = vars.into_iter().collect();
        originals.sort_unstable();
        originals.dedup();
        Renumbering { originals, ..Renumbering::default() }
    }

    /// `cnf` over dense variables, with its clause ids unchanged, and the way back.
    pub fn compact(cnf: &Cnf) -> (Cnf, Renumbering) {
        let renumbering = Renumbering::new(cnf.vars());
        let dense = cnf.map_literals(|lit| renumbering.dense(lit).expect("the variable is in use"));
        (dense, renumbering)
    }

    /// The dense literal, for which a new variable gets the next number.
    pub(crate) fn insert(&mut self, original: Lit) -> Lit {
        self.dense(original).unwrap_or_else(|| {
            let dense = Var::from_index(self.len());
            self.originals.push(original.var());
            self.inserted.insert(original.var(), dense);
            dense.lit(original.is_positive())
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.originals.len()
    }

    /// The original variables, in the order of their dense numbers.
    pub(crate) fn originals(&self) -> &[Var] {
        &self.originals
    }

    pub(crate) fn dense(&self, original: Lit) -> Option<Lit> {
        let (var, sorted) = (original.var(), &self.originals[..self.len() - self.inserted.len()]);
        let search = || {
            // A variable can only have moved down by the number of gaps, which is usually tiny.
            let start = var.index().saturating_sub(sorted.last()?.number() as usize - sorted.len());
            let window = sorted.get(start..sorted.len().min(var.index() + 1))?;
            Some(Var::from_index(start + window.binary_search(&var).ok()?))
        };
        Some(search().or_else(|| self.inserted.get(&var).copied())?.lit(original.is_positive()))
    }

    pub(crate) fn original(&self, dense: Lit) -> Lit {
        self.originals[dense.var().index()].lit(dense.is_positive())
    }

    /// The model in the original numbers, from a value for each dense variable.
    pub(crate) fn model(&self, values: &[bool]) -> Model {
        self.originals.iter().zip(values).map(|(var, &value)| var.lit(value)).collect()
    }
}
