//! The engines that derive clauses by resolution.

use super::EngineKind;

pub const KINDS: &[EngineKind] = &[];
