//! Quick fixes and fix-all.

use super::Snapshot;
use crate::syntax::{Edit, Finding, Fix, Span};

pub fn at(_: &Snapshot, _: Span) -> Vec<(Finding, Fix)> {
    Vec::new()
}

pub fn all(_: &Snapshot) -> Vec<Edit> {
    Vec::new()
}
