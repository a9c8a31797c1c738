//! Checking a DRAT or LRAT proof that clauses are unsatisfiable.
//!
//! This shares no code with any solver, and runs in the caller's process, since a proof is a stream
//! that may come from standard input. It therefore polls the budget, and counts its own memory.

mod codes;
mod drat;
mod feed;
mod lrat;
mod outcome;

pub(crate) use outcome::{Flaw, Refutation, Rejection, WrongLemma};

use crate::logic::proof::{Batch, ProofSystem, ReadFault};
use crate::logic::{Budget, Cnf};

/// `batches` is read on another thread, which ends when it next has a batch that nobody wants.
pub(crate) fn check(
    cnf: &Cnf,
    system: ProofSystem,
    batches: impl Iterator<Item = Result<Batch, ReadFault>> + Send + 'static,
    budget: &Budget,
) -> Result<Refutation, Rejection> {
    budget.admit()?;
    let feed = feed::Feed::start(batches, budget)?;
    match system {
        ProofSystem::Drat => drat::check(cnf, feed, budget),
        ProofSystem::Lrat => lrat::check(cnf, feed, budget),
    }
}
