//! Renaming and formatting, as edits that have been verified.

use super::Snapshot;
use crate::syntax::{Edit, Intent, Language};

impl Snapshot {
    pub fn rename(&self, offset: usize, name: &str) -> Result<Vec<Edit>, String> {
        // A DIMACS file's names stand in comments, so its clauses are not even touched.
        let is_dimacs = self.document.language() == Language::Dimacs;
        let intent = if is_dimacs { Intent::Rewrite } else { Intent::Renaming };
        self.document.verified(self.features().rename(offset, name)?, intent)
    }

    pub fn format(&self) -> Result<Vec<Edit>, String> {
        self.document.verified(self.document.format()?, Intent::Layout)
    }
}
