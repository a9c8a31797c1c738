//! The classic procedures on clause sets. Each maps a [`Task`] to a [`Rewrite`](super::Rewrite) and
//! reports its steps to an [`EventSink`](super::EventSink).
//!
//! A procedure that keeps only satisfiability keeps it under every assignment to the frozen
//! variables, so whatever else mentions them keeps its verdict.

mod assignment;
mod autarky;
mod canonical;
pub mod chain;
mod dense;
mod derivation;
mod elimination;
mod gate;
mod greedy_models;
mod implicates;
mod irredundant;
mod levels;
mod line;
mod order;
mod ordered;
mod pool;
mod probe;
mod propagator;
mod pure;
mod step;
mod subsumption;
mod task;
mod trie;

pub use assignment::{propagate, split};
pub use autarky::autarky;
pub(crate) use canonical::CanonicalModel;
pub(crate) use dense::ByLiteral;
use derivation::is_proper_set;
pub(crate) use derivation::{Derivation, Rule};
pub(crate) use elimination::resolvent;
pub use elimination::{resolve, resolve_pair, substitute};
pub use gate::Gate;
pub use implicates::saturate;
pub(crate) use irredundant::irredundant;
pub(crate) use levels::Levels;
pub(crate) use line::Line;
pub use order::AtomOrder;
pub(crate) use order::compare_ranked;
pub(crate) use ordered::Ordered;
pub use probe::probe;
pub(super) use propagator::Propagator;
pub use pure::pure;
pub(crate) use step::StepFault;
pub use step::check_step;
pub use subsumption::{Cover, find_covered, reduce};
pub(crate) use subsumption::{Covered, emit_tautology};
pub(crate) use task::limits;
pub use task::{Declined, Task};
