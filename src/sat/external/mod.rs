//! Solvers that the user names. They run in the worker's process group, so they and their helpers
//! end with the worker. A command is a program and its arguments, and is never given to a shell.

mod output;
mod qbf;
mod run;
mod sat;

pub use qbf::{ExternalQbf, Truth, decide_quantified};
pub use sat::{External, decide_externally};
