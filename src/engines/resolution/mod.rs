//! The engines that derive clauses by resolution.

mod dp;
mod dp_model;
mod dp_view;
mod ending;
mod ordered;
pub mod redundancy;
mod refutation;
mod saturate;
mod sections;

pub(crate) use refutation::MAX_REFUTED;
pub use refutation::refutation;

use super::EngineKind;

pub(super) const KINDS: &[EngineKind] = &[dp::KIND, ordered::KIND, saturate::KIND];
