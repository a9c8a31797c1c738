//! Orderings on atoms, literals and clauses (Bachmair and Ganzinger).

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use crate::logic::words::SENTENCE;
use crate::logic::{Clause, Cnf, Lit, Names, Renumbering, Var};

/// Renumbers atoms by rank, densely from the smallest. The order of [`Lit`] is then the literal
/// ordering, with `-x` just above `x`, and a sorted clause ends in its maximal literal.
#[derive(Clone, Debug)]
pub struct AtomOrder {
    ascending: Vec<Var>,
    in_use: Renumbering,
    /// By the dense numbers of `in_use`.
    ranks: Vec<Var>,
}

impl AtomOrder {
    /// The atoms of `cnf`: those in `largest_first` on top, and the rest by their numbers.
    pub fn new(cnf: &Cnf, largest_first: &[Var]) -> AtomOrder {
        let in_use = Renumbering::new(cnf.vars());
        let mut listed = FxHashSet::default();
        let mut ascending: Vec<Var> = (largest_first.iter().copied())
            .filter(|&var| in_use.dense(var.positive()).is_some() && listed.insert(var))
            .collect();
        ascending.extend(in_use.originals().iter().rev().filter(|var| !listed.contains(var)));
        ascending.reverse();
        let mut order = AtomOrder { ranks: ascending.clone(), ascending, in_use };
        for (rank, var) in order.ascending.iter().enumerate() {
            let dense = order.in_use.dense(var.positive()).expect("the atom is in use");
            order.ranks[dense.var().index()] = Var::from_index(rank);
        }
        order
    }

    /// The original atoms, from the smallest.
    pub fn atoms(&self) -> &[Var] {
        &self.ascending
    }

    pub(crate) fn ranked(&self, original: Lit) -> Option<Lit> {
        Some(self.ranks[self.in_use.dense(original)?.var().index()].lit(original.is_positive()))
    }

    /// A clause of the ordered set as a sorted multiset of ranked literals.
    pub(crate) fn ranked_clause(&self, clause: &[Lit]) -> Clause {
        let rank = |&lit| self.ranked(lit).expect("the clause is over the ordered atoms");
        let mut ranked: Clause = clause.iter().map(rank).collect();
        ranked.sort_unstable();
        ranked
    }

    pub(crate) fn original(&self, ranked: Lit) -> Lit {
        self.ascending[ranked.var().index()].lit(ranked.is_positive())
    }

    pub(crate) fn original_clause(&self, ranked: &[Lit]) -> Clause {
        ranked.iter().map(|&lit| self.original(lit)).collect()
    }

    /// `3 > 2 > 1`, cut short when it is very long.
    pub(crate) fn chain(&self, names: &Names) -> String {
        let descending: Clause = self.ascending.iter().rev().map(|var| var.positive()).collect();
        names.list(&descending, SENTENCE.joined_by(" > "))
    }
}

/// The multiset ordering on sorted clauses of ranked literals.
pub(crate) fn compare_ranked(first: &[Lit], second: &[Lit]) -> Ordering {
    first.iter().rev().cmp(second.iter().rev())
}
