//! Splitting with look-ahead.

use super::EngineKind;

pub const KINDS: &[EngineKind] = &[];
