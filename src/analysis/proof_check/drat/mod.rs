//! DRAT (Wetzler, Heule and Hunt 2014), checked backwards.
//!
//! `record` reads the proof into a `History`, up to the first conflict by unit propagation. `backward`
//! then checks the lemmas that this conflict needs. If one is wrong, `earliest` looks for an earlier one.
//!
//! A literal that unit propagation has once fixed stays fixed, even if its reason is deleted. That is
//! how drat-trim reads a proof, and solvers that descend from MiniSat rely on it. It is sound because
//! such a literal also counts as a unit clause among the candidates of a RAT.

mod backward;
mod checker;
mod earliest;
mod history;
mod propagator;
mod record;

use super::feed::Feed;
use super::{Flaw, Refutation, Rejection, WrongLemma};
use crate::logic::{Budget, Cnf};
use checker::Failure;
use record::Ending;

pub(super) fn check(cnf: &Cnf, feed: Feed, budget: &Budget) -> Result<Refutation, Rejection> {
    let (history, codes, ending) = record::record(cnf, feed, budget)?;
    let known = match ending {
        Ending::Conflict(conflict) => match backward::check(&history, conflict, budget)? {
            None => return Ok(Refutation { lemmas: history.lemmas().len() }),
            failure => failure,
        },
        Ending::EmptyClause(_) | Ending::LastStep(_) => None,
    };
    let end = known.as_ref().map_or(history.lemmas().end, |failure| failure.lemma);
    let (earlier, limit) = earliest::find(&history, end, budget);
    let (place, lemma, candidate) = match (earlier.or(known), ending) {
        (Some(Failure { lemma, candidate }), _) => {
            let candidate = Some(codes.decode(&candidate));
            (history.place(lemma), codes.decode(history.clause(lemma)), candidate)
        }
        (None, Ending::EmptyClause(place)) => (place, Vec::new(), None),
        (None, Ending::LastStep(last)) => return Err(Rejection::Unfinished { last }),
        (None, Ending::Conflict(_)) => unreachable!("a conflict without a failure is a refutation"),
    };
    Err(Rejection::Wrong(WrongLemma { place, lemma, flaw: Flaw::NotImplied { candidate }, limit }))
}
