//! Helper variables that are defined as small functions of other literals.

use super::subsets::each_subset;
use crate::logic::{Cnf, Lit, Var};

pub struct Gates<'a> {
    pub cnf: &'a mut Cnf,
    pub fresh: &'a mut dyn FnMut() -> Var,
}

impl Gates<'_> {
    pub fn output(&mut self) -> Lit {
        (self.fresh)().positive()
    }

    /// Inputs may repeat or oppose each other, and solvers need not see what that leaves behind.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.cnf.push_normalized(clause);
    }

    /// Adds a clause for each choice of `size` places in `lits`.
    pub fn add_subsets(&mut self, lits: &[Lit], size: usize) {
        each_subset(lits.len(), size, |places| self.add(places.iter().map(|&place| lits[place])));
    }

    pub fn constant(&mut self, value: bool) -> Lit {
        let truth = self.output();
        self.add([truth]);
        if value { truth } else { !truth }
    }

    pub fn any(&mut self, inputs: &[Lit]) -> Lit {
        let output = self.output();
        inputs.iter().for_each(|&input| self.add([!input, output]));
        self.add(inputs.iter().copied().chain([!output]));
        output
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        self.any(&[a, b])
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        !self.or(!a, !b)
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let output = self.output();
        for (a, b, output) in [(a, b, !output), (!a, !b, !output), (!a, b, output), (a, !b, output)]
        {
            self.add([a, b, output]);
        }
        output
    }

    pub fn majority(&mut self, a: Lit, b: Lit, c: Lit) -> Lit {
        let output = self.output();
        for (x, y) in [(a, b), (a, c), (b, c)] {
            self.add([!x, !y, output]);
            self.add([x, y, !output]);
        }
        output
    }
}
