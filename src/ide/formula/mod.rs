//! The editing features of formula files.

use super::{Features, Snapshot};
use crate::syntax::formula::Parse;

#[allow(dead_code)]
pub struct File<'a> {
    pub snapshot: &'a Snapshot,
    pub parse: &'a Parse,
}

impl Features for File<'_> {}
