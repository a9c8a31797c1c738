//! All that the solvers find out about one document, across its versions.

mod analysis;
mod cache;
mod goals;
mod located_core;
mod pins;
mod verdict;

pub use analysis::{Analysis, Request, Update, decide};
pub use goals::{Goal, goals};
pub use located_core::{LocatedCore, allows_proof, core_as_dimacs, items_of, unit_name};
pub use verdict::{Options, Pending, Refuted, Satisfied, State, Task, Verdict};
