//! Judging one step of resolution that someone has written down. Clauses count as sets.

use std::collections::BTreeSet;

use crate::logic::{Clause, Lit, Var};

/// Why a clause is not the resolvent of two others.
#[derive(Debug, PartialEq, Eq)]
pub enum StepFault {
    /// No variable, or not the stated one, is positive in one parent and negative in the other.
    NoClash,
    /// Both literals of each of these variables are gone, and a step removes only one such pair.
    SeveralPivots(Vec<Var>),
    /// It differs from the nearest resolvent, which is that on `pivot`.
    Differs { pivot: Var, resolvent: Clause, missing: Vec<Lit>, extra: Vec<Lit> },
}

/// Checks that `clause` is a resolvent of the two parents, on `stated` if that is given.
pub fn check_step(
    clause: &[Lit],
    parents: [&[Lit]; 2],
    stated: Option<Var>,
) -> Result<(), StepFault> {
    let [clause, first, second] =
        [clause, parents[0], parents[1]].map(|lits| BTreeSet::from_iter(lits.iter().copied()));
    let clashes: Vec<Lit> = first.iter().copied().filter(|&lit| second.contains(&!lit)).collect();
    // A parent that is a tautology gives back the literal that the other parent loses.
    let removed = |pivot: Lit| {
        let sides = [(pivot, &second), (!pivot, &first)].into_iter();
        sides.filter(|(lit, other)| !other.contains(lit)).map(|(lit, _)| lit)
    };
    let distance = |&pivot: &Lit| -> isize {
        removed(pivot).map(|lit| if clause.contains(&lit) { 1 } else { -1 }).sum()
    };
    let allowed = clashes.iter().copied().filter(|lit| stated.is_none_or(|var| var == lit.var()));
    let pivot = allowed.min_by_key(distance).ok_or(StepFault::NoClash)?;
    let mut resolvent = &first | &second;
    removed(pivot).for_each(|lit| _ = resolvent.remove(&lit));
    if resolvent == clause {
        return Ok(());
    }
    let is_gone = |lit: &&Lit| !clause.contains(lit) && !clause.contains(&!**lit);
    let gone: BTreeSet<Var> = clashes.iter().filter(is_gone).map(|lit| lit.var()).collect();
    if gone.len() > 1 {
        return Err(StepFault::SeveralPivots(gone.into_iter().collect()));
    }
    Err(StepFault::Differs {
        pivot: pivot.var(),
        missing: resolvent.difference(&clause).copied().collect(),
        extra: clause.difference(&resolvent).copied().collect(),
        resolvent: resolvent.into_iter().collect(),
    })
}
