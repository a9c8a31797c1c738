//! Optimal models of weighted clauses. A worker searches, and the parent recomputes the cost of each
//! model from the document.

mod at_most_one;
mod elimination;
mod find;
mod local_search;
mod objective;
mod oll;
mod request;
mod search;
mod sums;
mod weighted;

pub use find::{Optimum, Solution, cost_below, find, within_cost};
pub use objective::{Objective, cost_text};
pub(super) use request::Optimize;
pub(super) use search::Search;
