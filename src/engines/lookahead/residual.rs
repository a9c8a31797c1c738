//! What is left of the formula at one node, copied without its satisfied clauses and false
//! literals. The copy costs one pass, and spares each of the node's look-aheads from skipping them.

use crate::engines::splitting::ClauseDb;
use crate::logic::Lit;

/// A literal's index. Indexing by it directly is what the inner loops do.
pub(super) type Code = u32;

pub(super) fn code(lit: Lit) -> Code {
    lit.index() as Code
}

pub(super) fn literal(code: Code) -> Lit {
    Lit::from_index(code as usize)
}

pub(super) fn negated(code: Code) -> Code {
    code ^ 1
}

#[derive(Default)]
pub(super) struct Residual {
    pub binaries: Vec<[Code; 2]>,
    pub ternaries: Vec<[Code; 3]>,
    long_codes: Vec<Code>,
    /// Where each longer clause starts, and where the last one ends.
    long_bounds: Vec<u32>,
    scratch: Vec<Code>,
}

impl Residual {
    /// Every open clause must have at least two free literals.
    pub(super) fn copy(&mut self, db: &ClauseDb) {
        self.binaries.clear();
        self.ternaries.clear();
        self.long_codes.clear();
        self.long_bounds.clear();
        self.long_bounds.push(0);
        for id in db.ids().filter(|&id| db.is_open(id)) {
            let clause = db.clause(id);
            if self.scratch.len() < clause.len() {
                self.scratch.resize(clause.len(), 0);
            }
            // Writing always, and advancing only sometimes, avoids a mispredicted branch.
            let mut width = 0;
            for &lit in clause {
                self.scratch[width] = code(lit);
                width += usize::from(!db.is_true(!lit));
            }
            match self.scratch[..width] {
                [a, b] => self.binaries.push([a, b]),
                [a, b, c] => self.ternaries.push([a, b, c]),
                ref long => {
                    self.long_codes.extend_from_slice(long);
                    self.long_bounds.push(self.long_codes.len() as u32);
                }
            }
        }
    }

    pub(super) fn long(&self, index: usize) -> &[Code] {
        &self.long_codes[self.long_bounds[index] as usize..self.long_bounds[index + 1] as usize]
    }

    pub(super) fn longs(&self) -> impl ExactSizeIterator<Item = &[Code]> {
        (0..self.long_bounds.len() - 1).map(|index| self.long(index))
    }
}
