//! CaDiCaL's own search, observed.

use super::EngineKind;

pub const KINDS: &[EngineKind] = &[];
