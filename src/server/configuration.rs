//! Takes settings from the editor, and makes a change felt at once.

use std::sync::Arc;

use lsp_types::request::{RegisterCapability, WorkspaceConfiguration};
use lsp_types::{ConfigurationItem, ConfigurationParams, Registration, RegistrationParams};
use serde_json::{Value, json};

use super::Backend;
use super::editor::Refresh;

const SECTION: &str = "cnfls";

impl Backend {
    /// `given` is our section, or has it as its key `cnfls`.
    pub(super) fn configure(&self, given: &Value) {
        let mut state = self.configuration.lock();
        let (settings, complaints) = state.settings.updated(given.get(SECTION).unwrap_or(given));
        for complaint in complaints.iter().filter(|new| !state.complaints.contains(new)).take(5) {
            self.editor.show_error(complaint);
        }
        state.complaints = complaints;
        if settings == *state.settings {
            return;
        }
        let settings = Arc::new(settings);
        state.settings = settings.clone();
        drop(state);

        let mut documents = Vec::new();
        for entry in self.editor.documents.lock().values_mut() {
            entry.open.snapshot.settings = settings.clone();
            entry.changes.send_replace(());
            documents.push(entry.open.clone());
        }
        for open in &documents {
            self.solving.revise(open);
            self.editor.refresh(Refresh::Hints);
            self.editor.refresh(Refresh::Lenses);
        }
    }

    /// An editor may send the settings of all its servers, or none and expect to be asked.
    pub(super) async fn configuration_changed(&self, given: Value) {
        let is_ours = |key: &String| {
            let first = |name: &str| name.split('.').next().map(str::to_owned);
            key.starts_with(SECTION)
                || crate::ide::settings::TABLE.iter().any(|s| first(s.name) == first(key))
        };
        match given.as_object() {
            Some(entries) if entries.keys().any(is_ours) => self.configure(&given),
            _ => self.ask_for_configuration().await,
        }
    }

    pub(super) async fn watch_configuration(&self) {
        if self.editor.capabilities().registers_configuration {
            let registrations = vec![Registration {
                id: SECTION.to_owned(),
                method: "workspace/didChangeConfiguration".to_owned(),
                register_options: Some(json!({"section": SECTION})),
            }];
            drop(self.editor.request::<RegisterCapability>(RegistrationParams { registrations }));
        }
        self.ask_for_configuration().await;
    }

    async fn ask_for_configuration(&self) {
        if !self.editor.capabilities().configuration {
            return;
        }
        let items = vec![ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) }];
        let reply = self.editor.request::<WorkspaceConfiguration>(ConfigurationParams { items });
        // An editor that has no such section must not undo `initializationOptions`.
        if let Ok([section]) = reply.await.as_deref()
            && section.as_object().is_some_and(|entries| !entries.is_empty())
        {
            self.configure(section);
        }
    }
}
