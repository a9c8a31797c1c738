//! SAT solvers, each in a child process: CaDiCaL, or an outside solver that the user names.
//!
//! A [`Query`] loads a problem into one `cnfls worker`, which then answers any number of
//! [`WorkerRequest`]s about it. Killing the worker is how a request is cancelled, and whatever
//! happens to the worker, the caller gets a reason and lives on.

mod components;
mod environment;
mod external;
mod idle;
mod incremental;
mod instance;
mod neighbours;
mod oracle;
mod process;
mod query;
mod solver;
mod watchdog;
mod wire;
pub(crate) mod worker;

pub(crate) use components::independent_pieces;
pub(crate) use external::{External, ExternalQbf, Truth, decide_externally, decide_quantified};
pub(crate) use idle::Idle;
pub use idle::IdleWorkers;
use incremental::FailedAssumptions;
pub use incremental::Incremental;
pub(crate) use incremental::SolveMore;
pub(crate) use instance::{Decision, Instance};
pub(crate) use neighbours::{NEIGHBOURHOOD, Neighbourhood, Neighbours};
pub(crate) use oracle::Oracle;
pub use process::set_worker_program;
pub(crate) use process::{Worker, await_abandoned_workers};
pub use query::Query;
pub use solver::TerminateFlag;
pub(crate) use solver::{Observe, ProofListener, SearchStep, Solver};
pub(crate) use worker::{WorkerRequest, WorkerState};
