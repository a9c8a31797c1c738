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
pub use canonical::CanonicalModel;
pub use dense::ByLiteral;
pub use derivation::{Derivation, Rule, is_proper_set};
pub use elimination::{resolve, resolve_pair, resolvent, substitute};
pub use gate::Gate;
pub use implicates::saturate;
pub use irredundant::irredundant;
pub use levels::Levels;
pub use line::Line;
pub use order::{AtomOrder, compare_ranked};
pub use ordered::Ordered;
pub use pool::Pool;
pub use probe::probe;
pub(super) use propagator::Propagator;
pub use pure::pure;
pub use step::{StepFault, check_step};
pub use subsumption::{Cover, Covered, emit_tautology, find_covered, reduce};
pub use task::{Declined, Task, limits};
