//! Counts of violated literals, as totalizers that are encoded only as far as they are asked about.

use rustsat::encodings::card::{BoundUpper, BoundUpperIncremental, Totalizer};
use rustsat::instances::{BasicVarManager, Cnf, ManageVars};
use rustsat::types;

use crate::logic::{Lit, Var};
use crate::sat::Solver;

pub(super) struct Sums {
    totalizers: Vec<Totalizer>,
    variables: BasicVarManager,
}

/// "At most `violations` of the literals of a sum are false."
#[derive(Clone, Copy)]
pub(super) struct Bound {
    sum: usize,
    violations: usize,
}

impl Bound {
    pub(super) fn loosened(self) -> Bound {
        Bound { violations: self.violations + 1, ..self }
    }
}

impl Sums {
    /// New variables follow the first `var_count`.
    pub(super) fn new(var_count: usize) -> Sums {
        let variables = BasicVarManager::from_next_free(types::Var::new(var_count as u32));
        Sums { totalizers: Vec::new(), variables }
    }

    pub(super) fn fresh(&mut self) -> Lit {
        own(self.variables.new_lit())
    }

    /// The bound that allows one of `lits` to be false.
    pub(super) fn add(&mut self, lits: &[Lit]) -> Bound {
        let violation = |lit: &Lit| types::Lit::new(lit.var().index() as u32, lit.is_positive());
        self.totalizers.push(lits.iter().map(violation).collect());
        Bound { sum: self.totalizers.len() - 1, violations: 1 }
    }

    /// A literal that enforces the bound; `None` where the bound always holds.
    pub(super) fn literal(
        &mut self,
        Bound { sum, violations }: Bound,
        solver: &mut Solver,
    ) -> Option<Lit> {
        let (totalizer, mut clauses) = (&mut self.totalizers[sum], Cnf::new());
        totalizer
            .encode_ub_change(violations..=violations, &mut clauses, &mut self.variables)
            .expect("the watchdog ends the worker before memory runs out");
        clauses.into_iter().for_each(|clause| solver.add(clause.into_iter().map(own)));
        totalizer.enforce_ub(violations).expect("the bound was just encoded").pop().map(own)
    }
}

fn own(lit: types::Lit) -> Lit {
    Var::from_index(lit.vidx()).lit(lit.is_pos())
}
