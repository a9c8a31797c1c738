//! Simplifications by unit propagation that keep every model: units, failed literals, equivalent
//! literals, and clauses or literals that the other clauses make needless.

use crate::analysis::count::propagator::{ClauseRef, Propagator};
use crate::logic::{Cnf, Lit, Var, normalized};

pub(crate) struct Unsatisfiable;

pub(super) struct LiteralProber {
    propagator: Propagator,
    clauses: Vec<ClauseRef>,
    var_count: usize,
}

impl LiteralProber {
    pub(super) fn new(cnf: &Cnf, var_count: usize) -> Result<LiteralProber, Unsatisfiable> {
        let mut prober = LiteralProber {
            propagator: Propagator::new(var_count),
            clauses: Vec::new(),
            var_count,
        };
        let mut units = Vec::new();
        for clause in cnf.clauses().filter_map(normalized) {
            match clause[..] {
                [] => return Err(Unsatisfiable),
                [unit] => units.push(unit),
                _ => prober.clauses.push(prober.propagator.attach(&clause)),
            }
        }
        units.into_iter().try_for_each(|unit| prober.fix(unit))?;
        Ok(prober)
    }

    /// The literals that are known to hold in every model.
    pub(super) fn fixed(&self) -> &[Lit] {
        &self.propagator.trail
    }

    /// The clauses that these leave.
    pub(super) fn remaining(&self) -> Cnf {
        let mut cnf = Cnf::new();
        for &clause in &self.clauses {
            self.open_literals(clause).into_iter().for_each(|lits| _ = cnf.push(lits));
        }
        cnf
    }

    /// `None` for a true clause.
    fn open_literals(&self, clause: ClauseRef) -> Option<impl Iterator<Item = Lit>> {
        let lits = self.propagator.literals(clause).iter().copied();
        let is_true = lits.clone().any(|lit| self.propagator.is_true(lit));
        (!is_true).then(|| lits.filter(|lit| self.propagator.is_open(lit.var())))
    }

    fn fix(&mut self, lit: Lit) -> Result<(), Unsatisfiable> {
        if self.propagator.is_open(lit.var()) {
            self.propagator.assign_fact(lit);
        }
        let holds = self.propagator.is_true(lit) && self.propagator.propagate().is_ok();
        if holds { Ok(()) } else { Err(Unsatisfiable) }
    }

    /// What an open literal implies besides itself; `None` if that is a conflict.
    fn implications(&mut self, lit: Lit) -> Option<Vec<Lit>> {
        let start = self.propagator.trail.len() + 1;
        self.propagator.decide(lit);
        let implied =
            self.propagator.propagate().ok().map(|()| self.propagator.trail[start..].to_vec());
        self.propagator.backtrack(0);
        implied
    }

    /// Tries both values of each variable, and fixes what follows either way. Returns pairs of
    /// equivalent literals.
    pub(super) fn probe(&mut self, effort: u64) -> Result<Vec<(Lit, Lit)>, Unsatisfiable> {
        let (limit, mut equivalent) = (self.propagator.work + effort, Vec::new());
        let mut is_paired = vec![false; self.var_count];
        let mut implied_by = vec![None; 2 * self.var_count];
        for var in (0..self.var_count).map(Var::from_index) {
            if self.propagator.work > limit {
                break;
            }
            if !self.propagator.is_open(var) || is_paired[var.index()] {
                continue;
            }
            let Some(if_true) = self.implications(var.positive()) else {
                self.fix(var.negative())?;
                continue;
            };
            let Some(if_false) = self.implications(var.negative()) else {
                self.fix(var.positive())?;
                continue;
            };
            if_true.iter().for_each(|lit| implied_by[lit.index()] = Some(var));
            for lit in if_false {
                if implied_by[lit.index()] == Some(var) {
                    self.fix(lit)?;
                } else if implied_by[(!lit).index()] == Some(var) {
                    is_paired[lit.var().index()] = true;
                    equivalent.push((var.negative(), lit));
                }
            }
        }
        Ok(equivalent)
    }

    /// Assumes each clause false, the longest first. One that the others then refute is dropped,
    /// which takes edges from the graph, and a literal that becomes false by itself is removed.
    pub(super) fn vivify(&mut self, effort: u64) -> Result<(), Unsatisfiable> {
        let limit = self.propagator.work + effort;
        let mut waiting = std::mem::take(&mut self.clauses);
        waiting.sort_by_key(|&clause| self.propagator.literals(clause).len());
        while let Some(clause) = waiting.pop_if(|_| self.propagator.work <= limit) {
            let Some(lits) = self.open_literals(clause).map(Vec::from_iter) else { continue };
            self.propagator.detach(clause);
            let needed = self.needed_literals(&lits);
            self.propagator.backtrack(0);
            match needed.as_deref() {
                None => {}
                Some(&[unit]) => self.fix(unit)?,
                Some(lits) => self.clauses.push(self.propagator.attach(lits)),
            }
        }
        self.clauses.extend(waiting);
        Ok(())
    }

    /// `None` if the clause follows from the others.
    fn needed_literals(&mut self, lits: &[Lit]) -> Option<Vec<Lit>> {
        let mut needed = Vec::new();
        for &lit in lits {
            if self.propagator.is_true(lit) {
                return None;
            }
            if self.propagator.is_open(lit.var()) {
                needed.push(lit);
                self.propagator.decide(!lit);
                self.propagator.propagate().ok()?;
            }
        }
        Some(needed)
    }
}
