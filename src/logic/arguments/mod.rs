//! Two arguments that resolution needs exponentially many steps for: XORs that add up to 0 = 1, and
//! more clauses than places for their true literals.
//!
//! The searches are heuristic and may miss an argument. What they find is a [`Certificate`], which
//! counts only once [`Certificate::check`] has accepted it.

mod argument;
mod certificate;
pub mod counting;
mod effort;
mod exclusions;
mod gauss;
mod matching;
pub mod parity;
mod residual;

pub(crate) use argument::{Argument, ArgumentKind};
pub(crate) use certificate::Equation;
pub use certificate::{Certificate, Reasoning};
pub use effort::Effort;
pub use residual::Residual;
