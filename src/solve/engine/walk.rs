//! Seeded local search.

use super::EngineKind;

pub const KINDS: &[EngineKind] = &[];
