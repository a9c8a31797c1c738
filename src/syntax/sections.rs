//! The titled parts of a document.

use super::dimacs::Section;
use super::{Document, Parse};

impl Document {
    pub fn sections(&self) -> Vec<Section> {
        match self.parse() {
            Parse::Dimacs(parse) => parse.sections(),
            Parse::Formula(_) => Vec::new(),
        }
    }
}
