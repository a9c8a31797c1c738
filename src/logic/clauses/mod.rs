//! The classic procedures on clause sets. Each maps a [`Task`] to a [`Rewrite`](super::Rewrite) and
//! tells its steps to a [`Voice`], which may be silent.
//!
//! A procedure that keeps only satisfiability keeps it under every assignment to the frozen
//! variables, so whatever else mentions them keeps its verdict.

mod assignment;
mod autarky;
mod canonical;
mod dense;
mod derivation;
mod elimination;
mod gate;
mod implicates;
mod levels;
mod order;
mod ordered;
mod pool;
mod probe;
mod propagator;
mod pure;
mod subsumption;
mod task;
mod trie;
mod voice;

pub use assignment::{propagate, split};
pub use autarky::autarky;
pub use canonical::CanonicalModel;
pub use derivation::{Derivation, Line, Rule, is_proper_set};
pub use elimination::{resolve, resolve_pair, resolvent, substitute};
pub use gate::Gate;
pub use implicates::saturate;
pub use levels::Levels;
pub use order::{AtomOrder, compare_ranked};
pub use ordered::Ordered;
pub use pool::Pool;
pub use probe::probe;
pub use pure::pure;
pub use subsumption::{Cover, Covered, find_covered, reduce, tell_tautology};
pub use task::{Declined, Task, limits};
pub use voice::{Step, Voice, spell, spell_list};
