//! Keeps the server's text equal to the editor's.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use lsp_types::{
    DidChangeTextDocumentParams, Range, TextDocumentContentChangeEvent, TextDocumentItem, Url,
};
use tokio::sync::watch;

use super::capabilities::Capabilities;
use super::documents::Entry;
use super::{Backend, OpenDocument, background, convert, publishing};
use crate::ide::Snapshot;
use crate::logic::Cancel;
use crate::syntax::{Document, Edit, Language, Span};

impl Backend {
    pub(super) fn open(&self, item: TextDocumentItem) {
        let TextDocumentItem { uri, language_id, version, text } = item;
        if self.editor.current(&uri).is_ok() {
            self.close(&uri);
        }
        let language =
            Language::from_id(&language_id).unwrap_or_else(|| Language::detect(uri.path(), &text));
        let document = parse(&text, language, &uri, self.editor.capabilities());
        let open = self.revision(Arc::new(uri), version, document, true);
        drop(text);
        let (changes, listener) = watch::channel(());
        let entry = Entry { open: open.clone(), focus: 0, outdated: Cancel::default(), changes };
        self.editor.documents.lock().insert((*open.uri).clone(), entry);
        tokio::spawn(publishing::publish(self.editor.clone(), open.uri.clone(), listener));
        self.solving.revise(&open);
        self.resume_diff(&open.uri);
        self.follow_baseline(&open);
    }

    pub(super) fn change(&self, params: DidChangeTextDocumentParams) {
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        let Ok(OpenDocument { uri, snapshot, mut is_in_sync, has_workbench, .. }) =
            self.editor.current(&uri)
        else {
            return self.editor.show_error(format!("An edit was ignored: {uri} is not open."));
        };
        let (mut document, mut focus) = (snapshot.document, None);
        for change in params.content_changes {
            let is_whole = change.range.is_none();
            let capabilities = self.editor.capabilities();
            let start =
                |range: Range| convert::offset(document.text(), range.start, capabilities.encoding);
            if change.range.is_some_and(|range| start(range).is_none()) {
                is_in_sync = false;
                self.editor.show_error(format!(
                    "An edit of {uri} starts past the end of the file, so cnfls may have another \
                     text than the editor. Close the file and reopen it."
                ));
            }
            match apply(&mut document, &uri, change, capabilities) {
                Ok(offset) if !is_whole => focus = Some(offset),
                Ok(_) => is_in_sync = true,
                Err(reason) => {
                    is_in_sync = false;
                    self.editor.show_error(format!(
                        "An edit of {uri} was ignored: {reason}. Close the file and reopen it."
                    ));
                    break;
                }
            }
        }
        let mut open = self.revision(uri, version, document, is_in_sync);
        (open.snapshot.arrangements, open.has_workbench) = (snapshot.arrangements, has_workbench);
        if let Some(entry) = self.editor.documents.lock().get_mut(&open.uri) {
            std::mem::take(&mut entry.outdated).cancel();
            entry.open = open.clone();
            entry.focus = focus.unwrap_or(entry.focus);
            entry.changes.send_replace(());
        }
        self.traces.changed(&open.uri);
        self.solving.revise(&open);
        self.follow_baseline(&open);
    }

    pub(super) fn close(&self, uri: &Url) {
        if self.editor.documents.lock().remove(uri).is_none() {
            return;
        }
        self.solving.closed(uri);
        self.traces.closed(uri);
        publishing::clear(&self.editor, uri);
    }

    fn revision(
        &self,
        uri: Arc<Url>,
        version: i32,
        document: Document,
        is_in_sync: bool,
    ) -> OpenDocument {
        static REVISIONS: AtomicU64 = AtomicU64::new(0);
        let snapshot = Snapshot {
            settings: self.configuration.lock().settings.clone(),
            ..Snapshot::new(document)
        };
        let revision = REVISIONS.fetch_add(1, Ordering::Relaxed);
        OpenDocument { uri, version, revision, snapshot, is_in_sync, has_workbench: false }
    }
}

fn parse(text: &str, language: Language, uri: &Url, capabilities: &Capabilities) -> Document {
    let mut document = Document::named(text, language, uri.path());
    if capabilities.counts_positions_by_lf {
        document.count_positions_by_lf();
    }
    document
}

/// Returns where the change starts. A position past the last line means the end, as LSP asks.
fn apply(
    document: &mut Document,
    uri: &Url,
    change: TextDocumentContentChangeEvent,
    capabilities: &Capabilities,
) -> Result<usize, String> {
    let text = document.text().clone();
    let language = document.language();
    let parse_anew = |text: &str| {
        background::guarded(|| parse(text, language, uri, capabilities))
            .map_err(|e| e.message.into_owned())
    };
    let Some(range) = change.range else {
        *document = parse_anew(&change.text)?;
        return Ok(0);
    };
    let [start, end] = [range.start, range.end]
        .map(|at| convert::offset(&text, at, capabilities.encoding).unwrap_or(text.len()));
    if end < start {
        return Err("its range ends before it starts".to_owned());
    }
    let span = Span::new(start, end);
    let edit = Edit::replace(span, change.text);
    let mut edited = document.clone();
    // A bug in the incremental path must not cost the user's text.
    *document = match background::guarded(|| edited.edit(&edit)) {
        Ok(_) => edited,
        Err(_) => parse_anew(&text.edited(&[edit]))?,
    };
    Ok(span.start)
}
