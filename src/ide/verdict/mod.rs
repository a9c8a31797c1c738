//! What the solver has found out about a document.

use super::{Lens, Snapshot};

#[derive(Clone, Default)]
pub struct Verdict {}

#[derive(Debug)]
pub enum Request {}

pub fn lenses(_: &Snapshot) -> Vec<Lens> {
    Vec::new()
}

pub fn status(_: &Snapshot) -> (&'static str, String) {
    ("none", String::new())
}
