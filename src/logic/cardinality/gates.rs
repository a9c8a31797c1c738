//! Helper variables that are defined as small functions of other literals.

use crate::logic::{Cnf, Lit, Var, normalized};

pub struct Gates<'a> {
    pub cnf: &'a mut Cnf,
    pub fresh: &'a mut dyn FnMut() -> Var,
}

impl Gates<'_> {
    pub fn output(&mut self) -> Lit {
        (self.fresh)().positive()
    }

    /// Inputs may repeat or oppose each other, and solvers need not see what that leaves behind.
    pub fn add(&mut self, clause: &[Lit]) {
        if let Some(clause) = normalized(clause) {
            self.cnf.push(clause);
        }
    }

    /// Adds a clause for each choice of `size` places in `lits`.
    pub fn add_subsets(&mut self, lits: &[Lit], size: usize) {
        let mut places: Vec<usize> = (0..size).collect();
        loop {
            self.add(&places.iter().map(|&place| lits[place]).collect::<Vec<_>>());
            let can_advance = |&index: &usize| places[index] + size - index < lits.len();
            let Some(index) = (0..size).rfind(can_advance) else { return };
            let next = places[index] + 1;
            places[index..].iter_mut().zip(next..).for_each(|(place, new)| *place = new);
        }
    }

    pub fn constant(&mut self, value: bool) -> Lit {
        let truth = self.output();
        self.add(&[truth]);
        if value { truth } else { !truth }
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        let output = self.output();
        self.add(&[!a, output]);
        self.add(&[!b, output]);
        self.add(&[a, b, !output]);
        output
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        !self.or(!a, !b)
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let output = self.output();
        for (a, b, output) in [(a, b, !output), (!a, !b, !output), (!a, b, output), (a, !b, output)]
        {
            self.add(&[a, b, output]);
        }
        output
    }

    pub fn majority(&mut self, a: Lit, b: Lit, c: Lit) -> Lit {
        let output = self.output();
        for (x, y) in [(a, b), (a, c), (b, c)] {
            self.add(&[!x, !y, output]);
            self.add(&[x, y, !output]);
        }
        output
    }
}
