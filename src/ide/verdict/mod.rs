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

use crate::logic::{Cancel, ItemId, Var};
impl Verdict {
    pub fn value(&self, _: Var) -> Option<bool> {
        None
    }
    pub fn pin(&self, _: Var) -> Option<bool> {
        None
    }
    pub fn is_forced(&self, _: Var) -> bool {
        false
    }
    pub fn in_core(&self, _: ItemId) -> bool {
        false
    }
    pub fn has_model(&self) -> bool {
        false
    }
    pub fn describe(&self, _: Var) -> Option<String> {
        None
    }
    pub fn hint(&self, _: Var) -> Option<&str> {
        None
    }
    pub fn name(&self) -> &'static str {
        "none"
    }
}
pub fn findings(_: &Snapshot) -> Vec<crate::syntax::Finding> {
    Vec::new()
}
pub fn decide(_: &crate::syntax::Document, _: &super::Settings, _: Cancel) -> Verdict {
    Verdict {}
}
