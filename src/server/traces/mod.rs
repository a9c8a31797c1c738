//! The trace protocol.

use lsp_types::Url;
use tower_lsp::LspServiceBuilder;

use super::{Backend, Editor};

pub struct Traces;

impl Traces {
    pub fn new(_: Editor) -> Traces {
        Traces
    }
    pub fn changed(&self, _: &Url) {}
    pub fn closed(&self, _: &Url) {}
}

pub fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    builder
}
