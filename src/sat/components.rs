//! Pieces of an instance that share no variable and no group, and so can be solved apart.

use super::Instance;
use crate::logic::{ClauseId, DisjointSets};

/// Smaller components are joined up to this many clauses, since each piece gets its own solver.
const LEAST_CLAUSES: usize = 200;

/// The pieces, from the smallest up. Within each, the clauses keep their order.
pub(crate) fn independent_pieces(instance: &Instance) -> Vec<Instance> {
    let mut sets = DisjointSets::new(instance.cnf.len());
    let member = |id: ClauseId| id.index() as u32;
    let mut first_clause = vec![None; instance.var_count()];
    for (id, clause) in instance.cnf.iter() {
        for lit in clause {
            let first = *first_clause[lit.var().index()].get_or_insert(id);
            sets.join([first, id].into_iter().map(member));
        }
    }
    for (_, clauses) in instance.members(|part| part.group().is_some()) {
        sets.join(clauses.iter().copied().map(member));
    }
    let mut sorted: Vec<_> = instance.cnf.ids().map(|id| (sets.find(member(id)), id)).collect();
    sorted.sort_unstable();
    let mut components: Vec<_> = sorted.chunk_by(|a, b| a.0 == b.0).collect();
    components.sort_by_key(|component| component.len());

    let mut pieces: Vec<Vec<ClauseId>> = Vec::new();
    for component in components {
        let clauses = component.iter().map(|&(_, id)| id);
        match pieces.last_mut().filter(|piece| piece.len() < LEAST_CLAUSES) {
            Some(piece) => piece.extend(clauses),
            None => pieces.push(clauses.collect()),
        }
    }
    pieces.iter_mut().for_each(|piece| piece.sort_unstable());
    pieces.iter().map(|piece| instance.subset(piece)).collect()
}
