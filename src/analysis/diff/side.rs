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
    /// Whether the other side has it too, whatever its helpers' numbers are there.
    is_common: bool,
}

impl Side {
    pub(super) fn both(cnfs: &[Cnf; 2], shared: usize) -> [Side; 2] {
        let [mut a, mut b] = cnfs.each_ref().map(|cnf| Side::new(cnf, shared));
        a.mark_common(&b);
        b.mark_common(&a);
        [a, b]
    }

    fn new(written: &Cnf, shared: usize) -> Side {
        let mut cnf = Cnf::with_capacity(written.len(), written.literals().len());
        let var_count = shared.max(written.max_var() as usize);
        let mut plain = Vec::new();
        for (id, clause) in written.iter() {
            let set = normalized(clause);
            cnf.push(set.iter().flatten().copied());
            if set.is_some_and(|set| set.iter().all(|lit| lit.var().index() < shared)) {
                plain.push(id);
            }
        }
        let with_helpers = cnf.iter().map(|(id, clause)| {
            let helpers = clause.iter().map(|lit| lit.var().index()).filter(|&it| it >= shared);
            (id, helpers.map(|index| index as u32))
        });
        let block = |clauses: Vec<ClauseId>| {
            let own: Cnf = clauses.iter().map(|&id| cnf.clause(id)).collect();
            let vars = own.vars();
            let (inputs, helpers) = vars.split_at(vars.partition_point(|it| it.index() < shared));
            let block = Block::new(&own, inputs, helpers);
            PlacedBlock { clauses, vars, block, is_common: false }
        };
        let blocks =
            DisjointSets::connect(var_count, with_helpers).into_iter().map(block).collect();
        Side { cnf, shared, var_count, plain, blocks }
    }

    fn mark_common(&mut self, other: &Side) {
        let known = FxHashSet::from_iter(other.blocks.iter().map(|it| (it.inputs(), &it.block)));
        for placed in &mut self.blocks {
            placed.is_common = known.contains(&(placed.inputs(), &placed.block));
        }
    }

    pub(super) fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        let in_blocks = self.blocks.iter().flat_map(|it| &it.clauses);
        self.plain.iter().chain(in_blocks).map(|&id| self.cnf.clause(id))
    }

    /// The blocks that the other side lacks.
    pub(super) fn own_blocks(&self) -> impl Iterator<Item = &PlacedBlock> {
        self.blocks.iter().filter(|it| !it.is_common)
    }
}

impl PlacedBlock {
    pub(super) fn inputs(&self) -> &[Var] {
        &self.vars[..self.block.inputs]
    }
}
