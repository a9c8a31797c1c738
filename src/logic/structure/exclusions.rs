//! The graph of the variables that exclude each other by a binary clause.

use super::clause_sets::ClauseSets;
use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Lit, Var};

/// An index among the distinct pairs.
pub(super) type Edge = usize;

pub(super) struct Exclusions {
    /// Every such clause with its variables, sorted.
    clauses: Vec<(Var, Var, ClauseId)>,
    /// Where the copies of each edge start in `clauses`, and then their end.
    starts: Vec<u32>,
    /// For each variable's positive literal, the others with their edges, ascending.
    neighbours: ByLiteral<(Var, u32)>,
}

impl Exclusions {
    pub(super) fn new(sets: &ClauseSets) -> Exclusions {
        let pair = |(id, clause): (ClauseId, &[Lit])| match *clause {
            [a, b] if !a.is_positive() && !b.is_positive() => Some((a.var(), b.var(), id)),
            _ => None,
        };
        let mut clauses: Vec<_> = sets.cnf.iter().filter_map(pair).collect();
        clauses.sort_unstable();
        let ends = |at: usize| clauses.get(at).map(|&(a, b, _)| (a, b));
        let is_start = |&at: &usize| at == 0 || ends(at) != ends(at - 1);
        let starts: Vec<u32> = (0..=clauses.len()).filter(is_start).map(|at| at as u32).collect();
        let neighbours = ByLiteral::new(2 * sets.uses.len(), |add| {
            for (edge, &start) in (0..).zip(&starts[..starts.len() - 1]) {
                let (a, b, _) = clauses[start as usize];
                add(a.positive(), (b, edge));
                add(b.positive(), (a, edge));
            }
        });
        Exclusions { clauses, starts, neighbours }
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The lower variable first. Edges ascend by these.
    pub(super) fn ends(&self, edge: Edge) -> (Var, Var) {
        let (a, b, _) = self.clauses[self.starts[edge] as usize];
        (a, b)
    }

    /// Ascending.
    pub(super) fn copies(&self, edge: Edge) -> impl ExactSizeIterator<Item = ClauseId> {
        self.clauses[self.starts[edge] as usize..self.starts[edge + 1] as usize]
            .iter()
            .map(|it| it.2)
    }

    pub(super) fn first_copy(&self, edge: Edge) -> ClauseId {
        self.clauses[self.starts[edge] as usize].2
    }

    /// Ascending.
    pub(super) fn neighbours(&self, var: Var) -> impl ExactSizeIterator<Item = Var> {
        self.neighbours.get(var.positive()).iter().map(|it| it.0)
    }

    /// `a` must be a variable of the file.
    pub(super) fn edge(&self, a: Var, b: Var) -> Option<Edge> {
        let row = self.neighbours.get(a.positive());
        Some(row[row.binary_search_by_key(&b, |it| it.0).ok()?].1 as usize)
    }

    /// Each pair of `vars`, with its edge if it has one.
    pub(super) fn pairs<'a>(
        &'a self,
        vars: &'a [Var],
    ) -> impl Iterator<Item = ((Var, Var), Option<Edge>)> {
        let after = move |at: usize| vars[at + 1..].iter().map(move |&b| (vars[at], b));
        (0..vars.len()).flat_map(after).map(|(a, b)| ((a, b), self.edge(a, b)))
    }

    /// The edges among `vars`, if all of them exclude each other.
    pub(super) fn clique(&self, vars: &[Var]) -> Option<Vec<Edge>> {
        self.pairs(vars).map(|(_, edge)| edge).collect()
    }
}
