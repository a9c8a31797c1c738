//! Models found by propagation alone, which show at little cost that most literals are not forced.

use super::propagator::Propagator;
use crate::logic::Lit;

const MAX_MODELS: usize = 16;

/// Free literals among which are all that the clauses force; `None` where no model was found.
pub(super) fn perhaps_forced(propagator: &mut Propagator<'_>) -> Option<Vec<Lit>> {
    let free: Vec<Lit> = propagator.dense.lits().filter(|&lit| propagator.is_free(lit)).collect();
    let mut suspects = model(propagator, free.iter().copied())?;
    for _ in 1..MAX_MODELS {
        let preferred = suspects.iter().map(|&lit| !lit).chain(free.iter().copied());
        let Some(mut other) = model(propagator, preferred) else { break };
        other.sort_unstable();
        let before = suspects.len();
        suspects.retain(|lit| other.binary_search(lit).is_ok());
        if suspects.is_empty() || suspects.len() == before {
            break;
        }
    }
    Some(suspects)
}

/// Sets each literal that is still free, or its negation if it fails, and undoes all of that.
fn model(
    propagator: &mut Propagator<'_>,
    preferred: impl Iterator<Item = Lit>,
) -> Option<Vec<Lit>> {
    let (root, mut preferred) = (propagator.trail.len(), preferred);
    let is_model = preferred.all(|lit| {
        let before = propagator.trail.len();
        !propagator.is_free(lit) || propagator.assume(lit).is_ok() || {
            propagator.undo(before);
            propagator.assume(!lit).is_ok()
        }
    });
    let model = propagator.trail[root..].iter().map(|&(lit, _)| lit).collect();
    propagator.undo(root);
    is_model.then_some(model)
}
