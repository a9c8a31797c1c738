//! Helper variables that are defined as small functions of other literals.

use super::subsets::each_subset;
use crate::logic::{Cnf, Lit, Var};

pub(super) struct Gates<'a> {
    pub cnf: &'a mut Cnf,
    pub fresh: &'a mut dyn FnMut() -> Var,
}

impl Gates<'_> {
    pub(super) fn output(&mut self) -> Lit {
        (self.fresh)().positive()
    }

    /// Inputs may repeat or oppose each other, and solvers need not see what that leaves behind.
    pub(super) fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.cnf.push_normalized(clause);
    }

    /// Adds a clause for each choice of `size` places in `lits`.
    pub(super) fn add_subsets(&mut self, lits: &[Lit], size: usize) {
        each_subset(lits.len(), size, |places| self.add(places.iter().map(|&place| lits[place])));
    }

    pub(super) fn constant(&mut self, value: bool) -> Lit {
        let truth = self.output();
        self.add([truth]);
        if value { truth } else { !truth }
    }

    pub(super) fn any(&mut self, inputs: &[Lit]) -> Lit {
        let output = self.output();
        inputs.iter().for_each(|&input| self.add([!input, output]));
        self.add(inputs.iter().copied().chain([!output]));
        output
    }

    pub(super) fn or(&mut self, a: Lit, b: Lit) -> Lit {
        self.any(&[a, b])
    }

    pub(super) fn and(&mut self, a: Lit, b: Lit) -> Lit {
        !self.or(!a, !b)
    }

    pub(super) fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let output = self.output();
        for (a, b, output) in [(a, b, !output), (!a, !b, !output), (!a, b, output), (a, !b, output)]
        {
            self.add([a, b, output]);
        }
        output
    }

    pub(super) fn majority(&mut self, a: Lit, b: Lit, c: Lit) -> Lit {
        let output = self.output();
        for (x, y) in [(a, b), (a, c), (b, c)] {
            self.add([!x, !y, output]);
            self.add([x, y, !output]);
        }
        output
    }
}
