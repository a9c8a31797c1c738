//! Exact model counts, plain, projected or weighted, with every variable's share.
//!
//! A worker simplifies the formula, divides it into independent parts, and compiles each to a
//! circuit. The circuits come back to the caller, who can evaluate them under other pins.

mod amount;
mod answer;
mod ask;
mod circuit;
mod compilation;
mod compiled;
mod counting;
mod cutting;
mod evaluation;
mod formula;
mod integer;
mod locality;
mod models;
mod propagator;
mod redundant;
mod request;
mod search;
mod simplify;
mod weights;

pub use amount::Amount;
pub use answer::Count;
pub(crate) use answer::{Compiled, Share};
pub use ask::{count, count_without_shares};
pub use counting::{Counting, Over};
pub use models::models;

use crate::sat::worker::{Handler, handler};

pub(super) fn handlers() -> Vec<Handler> {
    vec![handler::<request::Compile>()]
}
