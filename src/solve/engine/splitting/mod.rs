//! The Davis-Logemann-Loveland procedure.

use super::EngineKind;

pub const KINDS: &[EngineKind] = &[];
