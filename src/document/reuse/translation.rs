//! Which variable of a newer problem stands for each of an older one.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHasher};

use crate::logic::{ClauseId, Lit, Model, Problem, Var};

/// No two old variables become the same new one.
pub(crate) struct Translation {
    /// `None` for a variable that has no successor.
    moved: FxHashMap<Var, Option<Var>>,
    /// Whether the variables that are not in `moved` keep their numbers, or else are gone.
    keeps_numbers: bool,
}

impl Translation {
    /// DIMACS text numbers its variables itself. In a formula file an edit can renumber them all, so
    /// they are known by name. Helper variables have neither, and are known by their clauses.
    pub(crate) fn between(old: &Problem, new: &Problem) -> Translation {
        let keeps_numbers = !new.variables.are_known_by_name;
        let moved = match keeps_numbers {
            true => old.internal.iter().chain(&new.internal).map(|&var| (var, None)).collect(),
            false => {
                let numbers: FxHashMap<&str, Var> = own(new).map(|(var, it)| (it, var)).collect();
                own(old).map(|(var, name)| (var, numbers.get(name).copied())).collect()
            }
        };
        let mut translation = Translation { moved, keeps_numbers };
        let mut successors: FxHashMap<u64, Vec<Vec<Var>>> = FxHashMap::default();
        for (shape, helpers) in encodings(new, Some).into_iter().rev() {
            successors.entry(shape).or_default().push(helpers);
        }
        for (shape, helpers) in encodings(old, |lit| translation.lit(lit)) {
            let same = successors.get_mut(&shape).and_then(Vec::pop).unwrap_or_default();
            translation.moved.extend(helpers.into_iter().zip(same.into_iter().map(Some)));
        }
        translation
    }

    pub(crate) fn var(&self, old: Var) -> Option<Var> {
        self.moved.get(&old).copied().unwrap_or(self.keeps_numbers.then_some(old))
    }

    pub(crate) fn lit(&self, old: Lit) -> Option<Lit> {
        Some(self.var(old.var())?.lit(old.is_positive()))
    }

    pub(crate) fn model(&self, old: &Model) -> Model {
        old.literals().iter().filter_map(|&lit| self.lit(lit)).collect()
    }
}

/// The variables that the user has named.
fn own(problem: &Problem) -> impl Iterator<Item = (Var, &str)> {
    problem.names.sorted().into_iter().filter(|(var, _)| !problem.internal.contains(var))
}

/// For each run of clauses that shares helpers: a hash that does not depend on the helpers' numbers,
/// and the helpers in the order of their first occurrence.
fn encodings(problem: &Problem, translate: impl Fn(Lit) -> Option<Lit>) -> Vec<(u64, Vec<Var>)> {
    let describe = |run: Range<usize>| {
        let (mut hasher, mut helpers) = (FxHasher::default(), Vec::new());
        let mut places: FxHashMap<Var, usize> = FxHashMap::default();
        for clause in run.map(|index| problem.cnf.clause(ClauseId::from_index(index))) {
            clause.len().hash(&mut hasher);
            for &lit in clause {
                if problem.internal.contains(&lit.var()) {
                    let place = places.entry(lit.var()).or_insert_with(|| {
                        helpers.push(lit.var());
                        helpers.len()
                    });
                    (*place, lit.is_positive()).hash(&mut hasher);
                } else {
                    translate(lit).hash(&mut hasher);
                }
            }
        }
        (hasher.finish(), helpers)
    };
    runs_with_helpers(problem).into_iter().map(describe).collect()
}

/// The shortest runs of clauses such that each helper occurs in only one.
fn runs_with_helpers(problem: &Problem) -> Vec<Range<usize>> {
    if problem.internal.is_empty() {
        return Vec::new();
    }
    let mut extents: FxHashMap<Var, Range<usize>> = FxHashMap::default();
    for (index, clause) in problem.cnf.clauses().enumerate() {
        for lit in clause.iter().filter(|lit| problem.internal.contains(&lit.var())) {
            extents.entry(lit.var()).or_insert(index..index).end = index + 1;
        }
    }
    let mut runs: Vec<Range<usize>> = extents.into_values().collect();
    runs.sort_unstable_by_key(|run| run.start);
    runs.dedup_by(|next, run| {
        let overlaps = next.start < run.end;
        if overlaps {
            run.end = run.end.max(next.end);
        }
        overlaps
    });
    runs
}
