//! Makes the result of an action happen in the editor.

use std::path::PathBuf;

use lsp_types::request::{ApplyWorkspaceEdit, Request, ShowDocument};
use lsp_types::{ApplyWorkspaceEditParams, Range, ShowDocumentParams, Url};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;

use super::convert::Converter;
use super::{Editor, OpenDocument, background, error, files, origins};
use crate::ide::actions::{NewFile, Outcome};
use crate::syntax::{Edit, Language};

/// LSP has no way to open a buffer without a file.
enum OpenUntitled {}

impl Request for OpenUntitled {
    type Params = Value;
    type Result = Value;
    const METHOD: &'static str = "cnfls/openUntitled";
}

impl Editor {
    /// As [`Editor::perform`], for work that no request waits for: a failure is shown.
    pub(super) fn deliver(
        &self,
        open: &OpenDocument,
        outcome: std::result::Result<Outcome, String>,
    ) {
        let (editor, open) = (self.clone(), open.clone());
        self.runtime.spawn(async move {
            let done = async { editor.perform(&open, outcome.map_err(error::refused)?).await };
            if let Err(error) = done.await {
                editor.show_error(error.message);
            }
        });
    }

    /// Anything but a request to the solver, which goes to `Solving`.
    pub(super) async fn perform(&self, open: &OpenDocument, outcome: Outcome) -> Result<()> {
        let (editor, uri) = (self.clone(), open.uri.clone());
        let fallback = files::missing_extension(&uri, open.snapshot.document.dialect());
        let named = |new: NewFile| NewFile { extension: new.extension.or(fallback), ..new };
        match outcome {
            Outcome::Edit(edits) => return self.apply(open, edits).await,
            Outcome::NewFiles(new) => {
                let new: Vec<NewFile> = new.into_iter().map(named).collect();
                if uri.scheme() == "untitled" && self.open_untitled(&new).await {
                    return Ok(());
                }
                let write = move || new.iter().map(|new| files::write(&uri, new)).collect();
                let paths: std::result::Result<Vec<_>, _> = background::compute(write).await?;
                self.open_files(paths.map_err(error::refused)?, true);
            }
            Outcome::Show(new) => {
                let new = named(new);
                let path =
                    background::compute(move || editor.temporary_folder.write(&uri, &new)).await?;
                self.open_files(vec![path.map_err(error::refused)?], false);
            }
            Outcome::Reveal(span) => {
                self.check_current(open)?;
                let range = Converter::new(self, open).range(span);
                self.reveal((*uri).clone(), range, format!("See line {}.", range.start.line + 1));
            }
            Outcome::Open(origin) => {
                let missing = format!(
                    "There is no file {} beside this one, or in a folder above it.",
                    origin.path
                );
                let hint = format!("See {origin}.");
                let found = background::compute(move || origins::locate(&uri, &origin)).await?;
                let location = found.ok_or_else(|| error::refused(missing))?;
                self.reveal(location.uri, location.range, hint);
            }
            Outcome::Message(message) => self.show_info(message),
            Outcome::Solver(request) => unreachable!("{request:?} is for the solver"),
        }
        Ok(())
    }

    /// Shows a place in a file, or else the `hint` that says where it is.
    pub(super) fn reveal(&self, uri: Url, range: Range, hint: String) {
        let editor = self.clone();
        self.runtime.spawn(async move {
            if !editor.show(uri, Some(range)).await {
                editor.show_info(hint);
            }
        });
    }

    pub(super) fn check_current(&self, open: &OpenDocument) -> Result<()> {
        if self.is_current(open) { Ok(()) } else { Err(error::stale()) }
    }

    async fn apply(&self, open: &OpenDocument, edits: Vec<Edit>) -> Result<()> {
        if edits.is_empty() {
            self.show_info("There is nothing to change.");
            return Ok(());
        }
        if !self.capabilities().applies_edits {
            return Err(error::refused("This editor does not let a command edit a file."));
        }
        let converter = Converter::new(self, open);
        let edit = background::compute(move || converter.workspace_edit(edits)).await??;
        self.check_current(open)?;
        let params = ApplyWorkspaceEditParams { label: None, edit };
        let reply = self.request::<ApplyWorkspaceEdit>(params).await?;
        if reply.applied {
            return Ok(());
        }
        let reason = reply.failure_reason.map_or(".".to_owned(), |reason| format!(": {reason}"));
        Err(error::refused(format!("The editor did not apply the edit{reason}")))
    }

    /// Whether the editor has opened them all as buffers without a file.
    async fn open_untitled(&self, new: &[NewFile]) -> bool {
        for NewFile { extension, text, .. } in new {
            let language = Language::detect(&format!(".{}", extension.unwrap_or_default()), text);
            let params = json!({"languageId": language.id(), "text": text});
            let is_open = self.capabilities().is_plugin
                && self.request::<OpenUntitled>(params).await.is_ok_and(|reply| reply == true);
            if !is_open {
                return false;
            }
        }
        true
    }

    /// Says where the files are if they are there to stay, or if the editor cannot open them.
    fn open_files(&self, paths: Vec<PathBuf>, are_lasting: bool) {
        let editor = self.clone();
        self.runtime.spawn(async move {
            let mut are_shown = true;
            for uri in paths.iter().filter_map(|path| Url::from_file_path(path).ok()) {
                are_shown &= editor.show(uri, None).await;
            }
            if are_lasting || !are_shown {
                let paths: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
                editor.show_info(format!("Wrote {}", paths.join(" and ")));
            }
        });
    }

    async fn show(&self, uri: Url, selection: Option<Range>) -> bool {
        let params = ShowDocumentParams { uri, external: None, take_focus: Some(true), selection };
        self.capabilities().shows_documents
            && self.request::<ShowDocument>(params).await.is_ok_and(|reply| reply.success)
    }
}
