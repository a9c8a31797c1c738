//! Keeps a verdict for the newest text of each document.

use lsp_types::Url;

use super::{Editor, Open};
use crate::ide::verdict::Request;

pub struct Solving;

impl Solving {
    pub fn new(_: Editor) -> Solving {
        Solving
    }
    pub fn opened(&self, _: &Open) {}
    pub fn changed(&self, _: &Open) {}
    pub fn reconfigured(&self, _: &Open) {}
    pub fn closed(&self, _: &Url) {}
    pub fn request(&self, _: &Open, _: Request) {}
    pub fn shutdown(&self) {}
}
