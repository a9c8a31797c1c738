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

pub use refutation::{MAX_REFUTED, refutation};

use super::EngineKind;

pub const KINDS: &[EngineKind] = &[dp::KIND, ordered::KIND, saturate::KIND];
