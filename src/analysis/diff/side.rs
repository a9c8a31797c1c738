//! One side's clauses, cut into blocks.

use rustc_hash::FxHashSet;

use crate::logic::structure::Block;
use crate::logic::{ClauseId, Cnf, DisjointSets, Lit, Var, normalized};

pub(super) struct Side {
    /// Each clause as a sorted set, under its own id. A tautology has become empty, and is in none of
    /// the lists.
    pub cnf: Cnf,
    pub shared: usize,
    /// It includes the variables of tautologies, for which a model needs values too.
    pub var_count: usize,
    /// The clauses without helpers.
    pub plain: Vec<ClauseId>,
    pub blocks: Vec<PlacedBlock>,
}

/// Clauses that are connected through helpers.
pub(super) struct PlacedBlock {
    /// Ascending.
    pub clauses: Vec<ClauseId>,
    /// The side's variable for each of the block's own.
    pub vars: Vec<Var>,
    pub block: Block,
}

impl Side {
    pub(super) fn new(written: &Cnf, shared: usize) -> Side {
        let mut cnf = Cnf::with_capacity(written.len(), written.literals().len());
        let var_count = shared.max(written.max_var() as usize);
        let mut groups = DisjointSets::new(var_count);
        let (mut plain, mut with_helpers) = (Vec::new(), Vec::new());
        for (id, clause) in written.iter() {
            let set = normalized(clause);
            cnf.push(set.iter().flatten().copied());
            let Some(set) = set else { continue };
            let helpers = set.iter().map(|it| it.var().index() as u32);
            let helpers = helpers.filter(|&index| index as usize >= shared);
            match helpers.clone().next() {
                Some(first) => with_helpers.push((first, id)),
                None => plain.push(id),
            }
            groups.join(helpers);
        }
        with_helpers.iter_mut().for_each(|(root, _)| *root = groups.find(*root));
        with_helpers.sort_unstable();
        let block = |run: &[(u32, ClauseId)]| {
            let clauses = Vec::from_iter(run.iter().map(|it| it.1));
            let own: Cnf = clauses.iter().map(|&id| cnf.clause(id)).collect();
            let vars = own.vars();
            let (inputs, helpers) = vars.split_at(vars.partition_point(|it| it.index() < shared));
            PlacedBlock { block: Block::new(&own, inputs, helpers), clauses, vars }
        };
        let blocks = with_helpers.chunk_by(|a, b| a.0 == b.0).map(block).collect();
        Side { cnf, shared, var_count, plain, blocks }
    }

    pub(super) fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        let in_blocks = self.blocks.iter().flat_map(|it| &it.clauses);
        self.plain.iter().chain(in_blocks).map(|&id| self.cnf.clause(id))
    }

    /// The blocks that do not stand in `other` too, whatever their helpers' numbers are there.
    pub(super) fn blocks_not_in(&self, other: &Side) -> Vec<&PlacedBlock> {
        let known = FxHashSet::from_iter(other.blocks.iter().map(|it| (it.inputs(), &it.block)));
        self.blocks.iter().filter(|it| !known.contains(&(it.inputs(), &it.block))).collect()
    }
}

impl PlacedBlock {
    pub(super) fn inputs(&self) -> &[Var] {
        &self.vars[..self.block.inputs]
    }
}
