//! Clauses whose literals can index arrays, and lists by literal in one allocation.

use std::borrow::Cow;

use crate::logic::{ClauseId, Cnf, Lit, Renumbering};

/// Copies the clauses only when their variable numbers are too sparse to index with.
pub(crate) struct Dense<'a> {
    pub cnf: Cow<'a, Cnf>,
    /// One more than the highest [`Lit::index`].
    pub lit_count: usize,
    renumbering: Option<Renumbering>,
}

impl Dense<'_> {
    pub(super) fn new(cnf: &Cnf) -> Dense<'_> {
        let highest = cnf.max_var() as usize;
        if highest <= cnf.literals().len() {
            return Dense { cnf: Cow::Borrowed(cnf), lit_count: 2 * highest, renumbering: None };
        }
        let (compact, renumbering) = Renumbering::compact(cnf);
        let lit_count = 2 * renumbering.len();
        Dense { cnf: Cow::Owned(compact), lit_count, renumbering: Some(renumbering) }
    }

    pub(super) fn original(&self, lit: Lit) -> Lit {
        self.renumbering.as_ref().map_or(lit, |renumbering| renumbering.original(lit))
    }

    pub(super) fn dense(&self, original: Lit) -> Option<Lit> {
        match &self.renumbering {
            Some(renumbering) => renumbering.dense(original),
            None => (original.index() < self.lit_count).then_some(original),
        }
    }

    pub(super) fn lits(&self) -> impl Iterator<Item = Lit> + use<> {
        (0..self.lit_count).map(Lit::from_index)
    }
}

pub(crate) struct ByLiteral<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> ByLiteral<T> {
    /// Calls `list` twice, to count and then to fill; it must give the same pairs both times.
    pub(crate) fn new(lit_count: usize, list: impl Fn(&mut dyn FnMut(Lit, T))) -> ByLiteral<T> {
        // Shifted by one place, so that filling moves each entry from its list's start to its end.
        let mut starts = vec![0u32; lit_count + 2];
        let mut filler = None;
        list(&mut |lit, item| {
            starts[lit.index() + 2] += 1;
            filler = Some(item);
        });
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let total = starts[lit_count + 1] as usize;
        let mut items = filler.map_or_else(Vec::new, |item| vec![item; total]);
        list(&mut |lit, item| {
            let next = &mut starts[lit.index() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        ByLiteral { starts, items }
    }

    pub(crate) fn get(&self, lit: Lit) -> &[T] {
        &self.items[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }

    pub(super) fn get_mut(&mut self, lit: Lit) -> &mut [T] {
        &mut self.items[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }
}

impl ByLiteral<ClauseId> {
    /// The clauses of each literal, ascending; a clause is listed as often as it holds the literal.
    pub(crate) fn occurrences(cnf: &Cnf, lit_count: usize) -> Self {
        ByLiteral::new(lit_count, |add| {
            for (id, clause) in cnf.iter() {
                clause.iter().for_each(|&lit| add(lit, id));
            }
        })
    }
}

/// One bit for each literal: a subset's signature has no bit that its superset's lacks.
pub(super) fn signature(clause: &[Lit]) -> u64 {
    clause.iter().fold(0, |bits, lit| bits | 1 << (lit.index() % 64))
}
