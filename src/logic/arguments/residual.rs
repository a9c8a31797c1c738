//! What unit propagation leaves of a clause set, and the way back to the clauses that it came from.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::{Certificate, Reasoning};
use crate::logic::clauses::Propagator;
use crate::logic::cnf::sort_into;
use crate::logic::{ClauseId, Cnf, Lit};

pub struct Residual<'a> {
    /// Sorted sets of two or more free literals.
    pub(crate) cnf: Cnf,
    original: &'a Cnf,
    origins: Vec<ClauseId>,
    /// Between calls, its trail holds what the unit clauses force.
    propagator: RefCell<Propagator<'a>>,
}

impl<'a> Residual<'a> {
    /// `None` if propagation refutes the clauses, whose variables must be numbered densely.
    pub fn new(original: &'a Cnf) -> Option<Residual<'a>> {
        assert!(original.max_var() as usize <= original.literals().len(), "the numbers are dense");
        let mut propagator = Propagator::new(original);
        propagator.assume_units().ok()?;
        let (mut cnf, mut origins, mut set) = (Cnf::new(), Vec::new(), Vec::new());
        for (id, clause) in original.iter() {
            if !clause.iter().any(|&lit| propagator.is_true(lit)) && sort_into(&mut set, clause) {
                cnf.push(set.iter().copied().filter(|&lit| propagator.is_free(lit)));
                origins.push(id);
            }
        }
        Some(Residual { cnf, original, origins, propagator: propagator.into() })
    }

    pub(crate) fn var_count(&self) -> usize {
        self.propagator.borrow().dense.lit_count / 2
    }

    /// Makes a model of the residual clauses into one of the original ones.
    pub(crate) fn completed(&self, mut values: Vec<bool>) -> Vec<bool> {
        for (lit, _) in &self.propagator.borrow().trail {
            values[lit.var().index()] = lit.is_positive();
        }
        values
    }

    pub(super) fn origin(&self, clause: ClauseId) -> ClauseId {
        self.origins[clause.index()]
    }

    /// What propagation makes true once the free literal `lit` is, which is nothing if it meets a
    /// conflict, and how many steps it took to find out.
    pub(super) fn implied_by(&self, lit: Lit) -> (Vec<Lit>, usize) {
        let mut propagator = self.propagator.borrow_mut();
        let (forced, visits) = (propagator.trail.len(), propagator.visits);
        let implied = match propagator.assume(lit) {
            Ok(()) => propagator.trail[forced + 1..].iter().map(|&(lit, _)| lit).collect(),
            Err(_) => Vec::new(),
        };
        propagator.undo(forced);
        (implied, 2 * (propagator.visits - visits))
    }

    /// The original clauses by which propagation gets from `lit` to the literals `implied`.
    pub(super) fn reasons_from(&self, lit: Lit, implied: FxHashSet<Lit>) -> Vec<ClauseId> {
        let mut propagator = self.propagator.borrow_mut();
        let forced = propagator.trail.len();
        propagator.assume(lit).expect("a literal that implies others meets no conflict");
        let reasons = self.reasons(&propagator.trail[forced..], implied);
        propagator.undo(forced);
        reasons
    }

    fn reasons(
        &self,
        trail: &[(Lit, Option<ClauseId>)],
        mut wanted: FxHashSet<Lit>,
    ) -> Vec<ClauseId> {
        let mut reasons = Vec::new();
        for &(lit, reason) in trail.iter().rev() {
            if let Some(id) = reason.filter(|_| wanted.contains(&lit)) {
                wanted.extend(self.original.clause(id).iter().map(|&other| !other));
                reasons.push(id);
            }
        }
        reasons
    }

    /// `stating` are original clauses that state the constraints once their false literals are gone.
    pub(super) fn certificate(
        &self,
        reasoning: Reasoning,
        mut stating: Vec<ClauseId>,
    ) -> Certificate {
        stating.sort_unstable();
        stating.dedup();
        let literals = stating.iter().flat_map(|&id| self.original.clause(id));
        let forcing =
            self.reasons(&self.propagator.borrow().trail, literals.map(|&lit| !lit).collect());
        Certificate { reasoning, stating, forcing }
    }
}
