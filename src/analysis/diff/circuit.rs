//! A solver in which the helpers of blocks are defined as functions of other variables. Equal gates are
//! made once, so the parts that two encodings have in common need no search.

use rustc_hash::FxHashMap;

use super::order::Step;
use super::side::PlacedBlock;
use crate::logic::{Clause, ClauseId, Lit, Var};
use crate::sat::Solver;

/// Its definitions allow any values of the other variables, and so never have to be taken back.
pub(super) struct Circuit {
    pub solver: Solver,
    conjunctions: FxHashMap<Vec<Lit>, Lit>,
    truth: Lit,
    var_count: usize,
}

impl Circuit {
    /// The first `var_count` variables are the caller's.
    pub(super) fn new(var_count: usize) -> Circuit {
        let mut solver = Solver::keeping_assumptions().preferring_false();
        let truth = Var::from_index(var_count).positive();
        solver.declare(var_count + 1);
        solver.add([truth]);
        Circuit { solver, conjunctions: FxHashMap::default(), truth, var_count: var_count + 1 }
    }

    pub(super) fn fresh(&mut self) -> Lit {
        self.var_count += 1;
        Var::from_index(self.var_count - 1).positive()
    }

    /// A literal that is true exactly when none of `lits` is.
    pub(super) fn none(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        let mut all = Vec::from_iter(lits.into_iter().map(|it| !it).filter(|&it| it != self.truth));
        all.sort_unstable();
        all.dedup();
        match all[..] {
            [] => self.truth,
            [only] => only,
            _ if all.contains(&!self.truth) || all.windows(2).any(|it| it[0] == !it[1]) => {
                !self.truth
            }
            _ if let Some(&known) = self.conjunctions.get(&all) => known,
            _ => {
                let output = self.fresh();
                all.iter().for_each(|&lit| self.solver.add([!output, lit]));
                self.solver.add(all.iter().map(|&lit| !lit).chain([output]));
                self.conjunctions.insert(all, output);
                output
            }
        }
    }

    /// Gives the helpers of a goal's block their values, and returns the clauses that those may leave
    /// false. `guess` has the default of each guessed helper, by the block's own variables.
    pub(super) fn checks(
        &mut self,
        placed: &PlacedBlock,
        steps: &[Step],
        guess: impl Fn(Var) -> bool,
    ) -> Vec<Clause> {
        let (mut values, mut checks) = (Values::new(placed), Vec::new());
        for step in steps {
            let var = step.default.var();
            let default = if step.is_guessed { var.lit(guess(var)) } else { step.default };
            self.define(default, &step.closed, &mut values);
            let closed = step.closed.iter().map(|&id| placed.block.cnf.clause(id));
            let unguarded = closed.filter(|clause| clause.contains(&default));
            checks.extend(unguarded.map(|it| it.iter().map(|&lit| values.of(lit)).collect()));
        }
        checks.retain(|clause: &Clause| !clause.contains(&self.truth));
        checks
    }

    /// Holds the helpers of one of the premises' blocks to the values that [`Circuit::checks`] would
    /// give them, where those lose no solution.
    pub(super) fn tie(&mut self, placed: &PlacedBlock, steps: &[Step]) {
        let mut values = Values::new(placed);
        for Step { default, closed, .. } in steps.iter().filter(|it| !it.is_guessed) {
            let own = values.of(*default);
            self.define(*default, closed, &mut values);
            self.solver.add([!own, values.of(*default)]);
            self.solver.add([own, !values.of(*default)]);
        }
    }

    /// Makes `default` true unless one of the `closed` clauses needs its negation.
    fn define(&mut self, default: Lit, closed: &[ClauseId], values: &mut Values<'_>) {
        let clauses = closed.iter().map(|&id| values.placed.block.cnf.clause(id));
        let needs = Vec::from_iter(clauses.filter(|it| it.contains(&!default)).map(|clause| {
            self.none(clause.iter().filter(|&&it| it != !default).map(|&lit| values.of(lit)))
        }));
        let holds = self.none(needs);
        values.lits[default.var().index()] = if default.is_positive() { holds } else { !holds };
    }
}

/// The solver's literal for each of a block's own variables. At first, that is its side's variable.
struct Values<'a> {
    placed: &'a PlacedBlock,
    lits: Vec<Lit>,
}

impl Values<'_> {
    fn new(placed: &PlacedBlock) -> Values<'_> {
        Values { placed, lits: placed.vars.iter().map(|var| var.positive()).collect() }
    }

    fn of(&self, lit: Lit) -> Lit {
        let value = self.lits[lit.var().index()];
        if lit.is_positive() { value } else { !value }
    }
}
