//! Verdicts and their explanations, from CaDiCaL in a child process.
//!
//! Every question starts one `cnfls worker` and blocks until it answers. Killing the worker is how
//! a question is cancelled, and whatever happens to it, the caller gets a reason and lives on. No
//! model is passed on before it has been checked against the clauses.

mod core;
mod incremental;
mod process;
mod question;
pub mod reuse;
pub(super) mod wire;
pub mod worker;

pub use self::core::{Core, Part};

pub use incremental::Incremental;
pub(super) use process::Worker;
pub use process::set_worker_program;
pub(super) use question::out_of_turn;
pub use question::{Decision, Plan, Question, Solver, Update};
