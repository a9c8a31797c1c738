//! How two lists of clauses differ. After small edits this is one pass over both, without hashing.

use rustc_hash::FxHashMap;

use crate::logic::{Clause, ClauseId, Cnf, Lit};

/// After a mismatch, at most this many clauses are skipped to find two that match again.
const MAX_SKIPPED: usize = 32;

/// It errs only towards a larger difference: a repeated clause may count as added or removed.
pub struct Difference {
    /// The new clauses that were not there before, ascending.
    pub added: Vec<ClauseId>,
    /// If this is false, every old clause is among the new ones, literal for literal.
    pub has_removals: bool,
}

impl Difference {
    /// `translate` gives the new literal for an old one, if there is any.
    pub fn between(old: &Cnf, new: &Cnf, translate: impl Fn(Lit) -> Option<Lit>) -> Difference {
        let id = ClauseId::from_index;
        let is_same = |before: usize, after: usize| {
            let (before, after) = (old.clause(id(before)), new.clause(id(after)));
            before.len() == after.len()
                && before.iter().zip(after).all(|(&a, &b)| translate(a) == Some(b))
        };
        let (mut old_end, mut new_end) = (old.len(), new.len());
        while old_end > 0 && new_end > 0 && is_same(old_end - 1, new_end - 1) {
            (old_end, new_end) = (old_end - 1, new_end - 1);
        }
        let (mut removed, mut added, mut before, mut after) = (Vec::new(), Vec::new(), 0, 0);
        while before < old_end || after < new_end {
            let skips = (0..=MAX_SKIPPED).flat_map(|sum| (0..=sum).map(move |it| (it, sum - it)));
            let (next_old, next_new) = skips
                .map(|(in_old, in_new)| (before + in_old, after + in_new))
                .find(|&(i, j)| i < old_end && j < new_end && is_same(i, j))
                .unwrap_or((old_end, new_end));
            removed.extend((before..next_old).map(id));
            added.extend((after..next_new).map(id));
            (before, after) = (old_end.min(next_old + 1), new_end.min(next_new + 1));
        }
        if removed.is_empty() {
            return Difference { added, has_removals: false };
        }

        // What is left on both sides may only have moved.
        let mut is_moved: FxHashMap<&[Lit], bool> =
            added.iter().map(|&id| (new.clause(id), false)).collect();
        let mut has_removals = false;
        for id in removed {
            let clause: Option<Clause> = old.clause(id).iter().map(|&lit| translate(lit)).collect();
            match clause.as_deref().and_then(|clause| is_moved.get_key_value(clause)) {
                Some((&found, _)) => _ = is_moved.insert(found, true),
                None => has_removals = true,
            }
        }
        added.retain(|&id| !is_moved[new.clause(id)]);
        Difference { added, has_removals }
    }
}
