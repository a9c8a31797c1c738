//! What a procedure is given, and why it may give nothing back.

use rustc_hash::FxHashSet;

use crate::logic::words::grouped;
use crate::logic::{Budget, Cnf, Interrupt, Var};

/// Past these a procedure declines. `docs/limits.md` states them.
pub(crate) mod limits {
    /// Pairs of clauses resolved to eliminate one variable.
    pub(crate) const RESOLVENTS: usize = 1_000_000;
    /// Literals in those resolvents together.
    pub(crate) const RESOLVENT_LITERALS: usize = 20_000_000;
    /// Clauses visited by all look-aheads of one probing or autarky search.
    pub(crate) const LOOKAHEAD_VISITS: usize = 500_000_000;
    /// Pairs of clauses resolved on the way to the prime implicates.
    pub(crate) const SATURATION_PAIRS: usize = 20_000_000;
    /// Clauses held at one time on the way to the prime implicates.
    pub(crate) const SATURATION_CLAUSES: usize = 200_000;
    /// Clauses that are each checked for redundancy, with a solver call apiece.
    pub(crate) const REDUNDANCY_CLAUSES: usize = 20_000;
    /// Clauses that one clause is checked against, or that are interpolated.
    pub(crate) const ENTAILMENT_CLAUSES: usize = 500_000;
    /// Clauses in an interpolant.
    pub(crate) const INTERPOLANT_CLAUSES: usize = 10_000;
}

#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub cnf: &'a Cnf,
    /// Variables that also occur outside `cnf`, and so may be neither eliminated nor fixed.
    pub frozen: &'a FxHashSet<Var>,
    pub budget: &'a Budget,
}

impl Task<'_> {
    pub(super) fn require_unfrozen(&self, var: Var) -> Result<(), Declined> {
        if self.frozen.contains(&var) {
            return Err(Declined::Inapplicable("the variable also occurs outside the clauses"));
        }
        Ok(())
    }

    /// For loops over clauses: checks the budget once in a few thousand rounds.
    pub(super) fn poll(&self, round: usize) -> Result<(), Interrupt> {
        if round.is_multiple_of(4096) { self.budget.check() } else { Ok(()) }
    }
}

/// Reads as a clause that can follow "because".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Declined {
    #[error("it would take about {} {unit}, and the limit is {}", grouped(*.estimate), grouped(*.limit))]
    TooLarge { estimate: usize, limit: usize, unit: &'static str },
    #[error("{0}")]
    Inapplicable(&'static str),
    #[error(transparent)]
    Interrupted(#[from] Interrupt),
}

impl From<Declined> for Interrupt {
    fn from(declined: Declined) -> Interrupt {
        match declined {
            Declined::Interrupted(interrupt) => interrupt,
            other => Interrupt::Other(other.to_string()),
        }
    }
}

impl Declined {
    pub(crate) fn past(limit: usize, estimate: usize, unit: &'static str) -> Result<(), Declined> {
        if estimate > limit { Err(Declined::TooLarge { estimate, limit, unit }) } else { Ok(()) }
    }
}
