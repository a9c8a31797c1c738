//! One module for each question about a problem. A module holds both the function that asks, and
//! the [`WorkerRequest`](crate::sat::WorkerRequest) that computes the answer in a worker.

pub mod backbone;
pub mod comparison;
pub mod core;
pub mod correction;
pub mod count;
pub mod document;
pub mod drat;
pub mod entailment;
pub mod interpolant;
pub mod live;
pub mod optimum;
mod portfolio;
pub mod quantified;
pub mod redundancy;
pub mod reuse;
pub mod validity;
pub mod verdict;
pub mod verify;

use crate::sat::worker::{self, handler};
use crate::sat::{External, ExternalQbf, Observe, SolveMore};

/// Runs this process as a worker that uses at most `memory` bytes.
pub fn serve_requests(memory: usize) -> std::io::Result<()> {
    let handlers = [
        handler::<External>(),
        handler::<ExternalQbf>(),
        handler::<Observe>(),
        handler::<SolveMore>(),
        handler::<backbone::Backbone>(),
        handler::<core::Minimize>(),
        handler::<core::ProofCore>(),
        handler::<correction::Correct>(),
        handler::<drat::Prove>(),
        handler::<entailment::Settle>(),
        handler::<live::SolveWith>(),
        handler::<optimum::Optimize>(),
        handler::<portfolio::Decide>(),
    ];
    let all = handlers.into_iter().chain(count::handlers());
    worker::serve(memory, &all.collect::<Vec<_>>())
}
