//! The editing features of dimacs files.

use super::{Features, Snapshot};
use crate::syntax::dimacs::Parse;

#[allow(dead_code)]
pub struct File<'a> {
    pub snapshot: &'a Snapshot,
    pub parse: &'a Parse,
}

impl Features for File<'_> {}
