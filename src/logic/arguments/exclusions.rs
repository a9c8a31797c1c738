//! Which literals cannot be true together, found for one literal at a time and only when asked.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Effort, Residual};
use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Lit};

pub(super) struct Exclusions<'a> {
    residual: &'a Residual<'a>,
    /// What each literal excludes by one binary clause. Without it, propagation is used.
    binaries: Option<ByLiteral<(Lit, ClauseId)>>,
    known: FxHashMap<Lit, Rc<[Lit]>>,
}

impl<'a> Exclusions<'a> {
    /// The exclusions that the pairwise encoding of "at most one" states.
    pub(super) fn pairwise(residual: &'a Residual<'a>) -> Exclusions<'a> {
        let binaries = ByLiteral::new(2 * residual.var_count(), |add| {
            for (id, clause) in residual.cnf.iter() {
                if let [a, b] = *clause {
                    add(!a, (!b, id));
                    add(!b, (!a, id));
                }
            }
        });
        Exclusions { binaries: Some(binaries), ..Exclusions::propagated(residual) }
    }

    /// The exclusions that unit propagation shows, as it does in the encodings with helper variables.
    pub(super) fn propagated(residual: &'a Residual<'a>) -> Exclusions<'a> {
        Exclusions { residual, binaries: None, known: FxHashMap::default() }
    }

    /// The literals that are false once `lit` is true, ascending. It charges for one pass over them.
    pub(super) fn of(&mut self, lit: Lit, effort: &mut Effort) -> Option<Rc<[Lit]>> {
        if let Some(known) = self.known.get(&lit) {
            return effort.spend(known.len() + 4).map(|()| known.clone());
        }
        let mut excluded: Vec<Lit> = match &self.binaries {
            Some(binaries) => binaries.get(lit).iter().map(|&(other, _)| other).collect(),
            None => {
                let (implied, steps) = self.residual.implied_by(lit);
                effort.spend(steps)?;
                implied.into_iter().map(|other| !other).collect()
            }
        };
        effort.spend(2 * excluded.len() + 16).and(effort.store(excluded.len()))?;
        excluded.sort_unstable();
        excluded.dedup();
        Some(self.known.entry(lit).insert_entry(excluded.into()).get().clone())
    }

    /// Whether [`Exclusions::of`] has given `other` for `lit`.
    pub(super) fn is_known(&self, lit: Lit, other: Lit) -> bool {
        self.known.get(&lit).is_some_and(|excluded| excluded.binary_search(&other).is_ok())
    }

    /// The original clauses by which `lit` is known to exclude `others`.
    pub(super) fn reasons(&self, lit: Lit, mut others: FxHashSet<Lit>) -> Vec<ClauseId> {
        match &self.binaries {
            _ if others.is_empty() => Vec::new(),
            Some(binaries) => {
                let stating = binaries.get(lit).iter().filter(|(other, _)| others.remove(other));
                stating.map(|&(_, id)| self.residual.origin(id)).collect()
            }
            None => self.residual.reasons_from(lit, others.into_iter().map(|it| !it).collect()),
        }
    }
}
