//! Solvers that the user names. A worker starts them, and ends them with all their descendants before
//! it ends itself. A command is a program and its arguments, and is never given to a shell.

mod output;
mod qbf;
mod run;
mod sat;

pub(crate) use qbf::{ExternalQbf, Truth, decide_quantified};
pub(crate) use sat::{External, decide_externally};
