//! Hints that need the whole file.

use crate::logic::{Budget, Interrupt};
use crate::syntax::{Document, Finding};

pub fn lints(_: &Document, _: &Budget) -> Result<Vec<Finding>, Interrupt> {
    Ok(Vec::new())
}
