//! Optimal models of weighted clauses. A worker searches, and the parent recomputes the cost of each
//! model from the problem.

mod at_most_one;
mod elimination;
mod find;
mod local_search;
mod oll;
mod request;
mod scaled;
mod search;
mod sums;
mod weighted;

pub use find::Solution;
pub(crate) use find::{Optimum, below_cost, find, within_cost};
pub(super) use request::Optimize;
pub(super) use search::OptimumSearch;
