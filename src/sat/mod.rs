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
pub mod worker;

pub use components::independent_pieces;
pub use external::{External, ExternalQbf, Truth, decide_externally, decide_quantified};
pub use idle::{Idle, IdleWorkers};
pub use incremental::{FailedAssumptions, Incremental, SolveMore};
pub use instance::{Decision, Instance};
pub use neighbours::{NEIGHBOURHOOD, Neighbourhood, Neighbours};
pub use oracle::Oracle;
pub use process::{Worker, await_abandoned_workers, set_worker_program};
pub use query::Query;
pub use solver::{Observe, ProofListener, SearchStep, Solver, TerminateFlag};
pub use worker::{WorkerRequest, WorkerState};
