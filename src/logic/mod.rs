//! Literals, clauses and formulas, and pure transformations on them. No text parsing and no I/O.

mod budget;
pub mod clauses;
mod cnf;
pub mod formula;
pub mod generate;
mod lit;
mod model;
mod names;
mod problem;
mod renumbering;
mod rewrite;
mod statistics;
pub mod words;

pub use budget::{Budget, Cancel, Interrupt};
pub use cnf::{Clause, ClauseId, Cnf, normalized};
pub use lit::{Lit, Var};
pub use model::Model;
pub use names::Names;
pub use problem::{GroupId, ItemId, Problem};
pub use renumbering::Renumbering;
pub use rewrite::Rewrite;
pub use statistics::{Occurrences, Setting, Statistics};
