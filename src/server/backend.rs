//! The state that all handlers share.

use std::sync::Arc;

use lsp_types::TextDocumentIdentifier;
use parking_lot::Mutex;
use serde::Deserialize;

use super::Editor;
use super::baselines::Baselines;
use super::solving::Solving;
use super::traces::Traces;
use crate::ide::Settings;

pub(super) struct Backend {
    pub editor: Editor,
    pub configuration: Mutex<Configuration>,
    pub solving: Solving,
    pub traces: Traces,
    pub baselines: Baselines,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct DocumentParams {
    pub text_document: TextDocumentIdentifier,
}

#[derive(Default)]
pub(crate) struct Configuration {
    pub settings: Arc<Settings>,
    /// Editors send the same settings by several ways; a mistake is named once.
    pub complaints: Vec<String>,
}

impl Backend {
    pub(super) fn new(editor: Editor) -> Backend {
        Backend {
            configuration: Mutex::default(),
            solving: Solving::new(editor.clone()),
            traces: Traces::new(editor.clone()),
            baselines: Baselines::default(),
            editor,
        }
    }

    /// Leaves no process and no temporary file behind.
    pub(super) fn end(&self) {
        self.solving.shutdown();
        self.traces.shutdown();
        self.editor.temporary_folder.remove();
    }
}
