//! The clauses near some variables, which are often all that a proof about those needs.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Instance, Solver};
use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Cnf, Lit, Renumbering};

/// The size of a neighbourhood at first.
pub(crate) const NEIGHBOURHOOD: usize = 8192;

/// A problem with fewer literals is about as quick as a whole.
const LONG: usize = 50_000;
/// A problem is taken to be narrow if it is so in this many places.
const SAMPLES: usize = 5;
/// Neighbourhoods overlap, so it takes about three times the literals of a chain to cover it.
const COVERINGS: usize = 10;
/// Starting a solver costs about as much as loading this many literals.
const SOLVER_START: usize = 500;

/// Some clauses of an instance, with the nearest to their centre first.
pub(crate) struct Neighbourhood {
    pub cnf: Cnf,
    /// From the instance's dense numbers to those of `cnf`.
    pub numbering: Renumbering,
    border: Vec<Lit>,
}

impl Neighbourhood {
    /// What it takes from the [allowance](Neighbours::allowance).
    pub(crate) fn cost(&self) -> usize {
        SOLVER_START + self.cnf.literals().len()
    }

    pub(crate) fn solver(&self) -> Solver {
        let mut solver = Solver::for_short_calls();
        solver.declare(self.numbering.len());
        self.cnf.clauses().for_each(|clause| solver.add(clause.iter().copied()));
        solver
    }

    /// The literals that other clauses have too, and that hold in these values of the instance's
    /// variables. While they do, no change in the neighbourhood makes another clause false.
    pub(crate) fn border_in(&self, values: &[bool]) -> Vec<Lit> {
        let holds = |lit: &Lit| self.numbering.original(*lit).holds_in(values);
        self.border.iter().copied().filter(holds).collect()
    }
}

pub(crate) struct Neighbours<'a> {
    instance: &'a Instance,
    occurrences: ByLiteral<ClauseId>,
    /// About how many literals a neighbourhood has.
    pub size: usize,
}

impl Neighbours<'_> {
    pub(crate) fn new(instance: &Instance) -> Neighbours<'_> {
        let occurrences = ByLiteral::occurrences(&instance.cnf, 2 * instance.var_count());
        Neighbours { instance, occurrences, size: NEIGHBOURHOOD }
    }

    /// What neighbourhoods may cost together, before they are not worth it.
    pub(crate) fn allowance(&self) -> usize {
        COVERINGS * self.instance.cnf.literals().len()
    }

    /// `None` unless the problem is like a long chain or band, whose places each touch few others.
    pub(crate) fn if_long_and_narrow(instance: &Instance) -> Option<Neighbours<'_>> {
        let lits = instance.cnf.literals();
        let neighbours = (lits.len() >= LONG).then(|| Neighbours::new(instance))?;
        let mut seeds = lits.chunks(lits.len().div_ceil(SAMPLES)).map(|part| part[part.len() / 2]);
        seeds.all(|seed| neighbours.narrow_around(seed).is_some()).then_some(neighbours)
    }

    /// `None` if much of the neighbourhood lies on its border.
    pub(crate) fn narrow_around(&self, seed: Lit) -> Option<Neighbourhood> {
        let (cnf, numbering) = Renumbering::compact(&self.of([seed]));
        let mut inside = vec![0; 2 * numbering.len()];
        cnf.literals().iter().for_each(|lit| inside[lit.index()] += 1);
        let lits = (0..inside.len()).map(Lit::from_index);
        let border: Vec<Lit> = lits
            .filter(|&lit| {
                inside[lit.index()] < self.occurrences.get(numbering.original(lit)).len()
            })
            .collect();
        (2 * border.len() < numbering.len()).then_some(Neighbourhood { cnf, numbering, border })
    }

    /// The clauses, the nearest first. All literals are in the instance's dense numbers.
    pub(crate) fn of(&self, lits: impl IntoIterator<Item = Lit>) -> Cnf {
        let (cnf, mut queue) = (&self.instance.cnf, VecDeque::from_iter(lits));
        let (mut visited, mut taken) = (FxHashSet::default(), FxHashSet::default());
        let mut found = Cnf::new();
        while let Some(lit) = queue.pop_front() {
            if !visited.insert(lit.var()) {
                continue;
            }
            for &id in [lit, !lit].into_iter().flat_map(|lit| self.occurrences.get(lit)) {
                let clause = cnf.clause(id);
                if found.literals().len() >= self.size {
                    return found;
                }
                if clause.len() <= self.size && taken.insert(id) {
                    found.push(clause.iter().copied());
                    queue.extend(clause);
                }
            }
        }
        found
    }
}
