//! Literals, clauses, formulas, answers, and pure transformations on them. No parsing and no I/O.

mod assignment;
mod budget;
pub mod cardinality;
pub mod clauses;
mod cnf;
pub mod constraints;
mod core;
mod disjoint_sets;
mod event;
pub mod families;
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

pub use self::core::{Core, Part};
pub use assignment::Assignment;
pub use budget::{Budget, Cancel, Interrupt};
pub use cnf::{Clause, ClauseId, Cnf, normalized};
pub use disjoint_sets::DisjointSets;
pub use event::{Event, EventSink};
pub use lit::{Lit, Var};
pub use model::{Answer, Model};
pub use names::Names;
pub use problem::{GroupId, ItemId, Problem};
pub use renumbering::Renumbering;
pub use rewrite::Rewrite;
pub use statistics::{Occurrences, Placement, Statistics};
