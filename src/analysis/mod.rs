//! One module for each question about a problem. A module holds both the function that asks, and
//! the [`WorkerRequest`](crate::sat::WorkerRequest) that computes the answer in a worker.

pub mod backbone;
pub mod comparison;
pub mod core;
pub mod correction;
pub mod count;
pub(crate) mod diff;
pub(crate) mod drat;
pub(crate) mod entailment;
pub mod interpolant;
pub mod optimum;
mod portfolio;
pub(crate) mod proof_check;
pub(crate) mod quantified;
pub mod redundancy;
pub(crate) mod validity;
pub mod verdict;

use crate::sat::worker::{Handler, handler};
use crate::sat::{External, ExternalQbf, Observe, SolveMore};

/// The requests of this layer and of those below it, for a worker to answer.
pub(crate) fn handlers() -> Vec<Handler> {
    let handlers = [
        handler::<External>(),
        handler::<ExternalQbf>(),
        handler::<Observe>(),
        handler::<SolveMore>(),
        handler::<backbone::Backbone>(),
        handler::<core::Minimize>(),
        handler::<core::ProofCore>(),
        handler::<correction::Correct>(),
        handler::<diff::Include>(),
        handler::<drat::Prove>(),
        handler::<entailment::Settle>(),
        handler::<optimum::Optimize>(),
        handler::<portfolio::Decide>(),
    ];
    handlers.into_iter().chain(count::handlers()).collect()
}
