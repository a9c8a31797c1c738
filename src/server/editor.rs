//! The session with one editor: its documents, and the ways to talk to it.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use lsp_types::request::{
    CodeLensRefresh, InlayHintRefreshRequest, Request, SemanticTokensRefresh,
};
use lsp_types::{MessageType, ProgressToken, ShowMessageParams, Url};
use parking_lot::Mutex;
use serde::Serialize;
use tokio::runtime::Handle;
use tower::Service;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{self, Error, Result};

use super::background;
use super::capabilities::Capabilities;
use super::documents::{Documents, OpenDocument};
use super::files::TemporaryFolder;
use super::outbox::Outbox;
use crate::document::Verdict;
use crate::ide::Snapshot;
use crate::logic::{Budget, Cancel};

/// Requests to redraw that come within this time are sent as one.
const REFRESH_DELAY: Duration = Duration::from_millis(30);

/// Cheap to clone, and usable from any thread.
#[derive(Clone)]
pub(super) struct Editor(Arc<Shared>);

pub(crate) struct Shared {
    pub documents: Documents,
    pub temporary_folder: TemporaryFolder,
    /// The cancel flag behind each progress bar on screen.
    pub running: Mutex<HashMap<ProgressToken, Cancel>>,
    pub runtime: Handle,
    /// Set once the editor has failed to let the user choose from a list, so that no menu needs one.
    pub lacks_picker: AtomicBool,
    client: Client,
    outbox: Outbox,
    capabilities: OnceLock<Capabilities>,
    refresh_is_due: [AtomicBool; 3],
}

/// The kinds of answer that an editor caches, and can be asked to request again.
#[derive(Clone, Copy)]
pub(super) enum Refresh {
    Hints,
    Lenses,
    Tokens,
}

impl Deref for Editor {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

impl Editor {
    pub(super) fn new(client: Client, outbox: Outbox) -> Editor {
        Editor(Arc::new(Shared {
            documents: Documents::default(),
            temporary_folder: TemporaryFolder::default(),
            running: Mutex::default(),
            runtime: Handle::current(),
            lacks_picker: AtomicBool::new(false),
            client,
            outbox,
            capabilities: OnceLock::new(),
            refresh_is_due: Default::default(),
        }))
    }

    pub(super) fn initialize(&self, capabilities: Capabilities) -> &Capabilities {
        self.capabilities.get_or_init(|| capabilities)
    }

    pub(super) fn capabilities(&self) -> &Capabilities {
        self.capabilities.get().expect("tower-lsp lets nothing pass before `initialize`")
    }

    pub(super) fn current(&self, uri: &Url) -> Result<OpenDocument> {
        let open = self.documents.lock().get(uri).map(|entry| entry.open.clone());
        open.ok_or_else(|| Error::invalid_params(format!("{uri} is not open.")))
    }

    pub(super) fn is_current(&self, open: &OpenDocument) -> bool {
        self.documents.if_current(open, |_| ()).is_some()
    }

    /// Shows a verdict about the text of `open`. Returns false, and drops it, if that is outdated.
    pub(super) fn set_verdict(&self, open: &OpenDocument, verdict: Verdict) -> bool {
        self.update(open, |snapshot| snapshot.verdict = verdict)
    }

    pub(super) fn set_has_workbench(&self, uri: &Url, has_workbench: bool) {
        if let Some(entry) = self.documents.lock().get_mut(uri) {
            entry.open.has_workbench = has_workbench;
            entry.changes.send_replace(());
        }
        self.refresh(Refresh::Hints);
        self.refresh(Refresh::Lenses);
    }

    /// Also shows the structure, if some work on this text has found that in the meantime.
    fn update(&self, open: &OpenDocument, change: impl FnOnce(&mut Snapshot)) -> bool {
        let is_current = self.documents.update_snapshot(open, |snapshot| {
            change(snapshot);
            snapshot.document.adopt_structure();
        });
        if is_current {
            self.refresh(Refresh::Hints);
            self.refresh(Refresh::Lenses);
        }
        is_current
    }

    /// Finds and shows the structure of this text without waiting for its verdict. An edit ends that.
    pub(super) async fn with_structure(&self, mut open: OpenDocument) -> OpenDocument {
        let Some(outdated) = self.documents.if_current(&open, |entry| entry.outdated.clone())
        else {
            return open;
        };
        let mut document = open.snapshot.document.clone();
        let find = move || {
            document.lacks_structure()
                && document.find_structure(&Budget::new(None, outdated)).is_ok()
        };
        if background::spawn(find).await == Ok(true) {
            open.snapshot.document.adopt_structure();
            self.update(&open, |_| ());
        }
        open
    }

    pub(super) fn notify(&self, method: &str, params: impl Serialize) {
        self.outbox.notify(method, params);
    }

    pub(super) async fn written(&self) {
        self.outbox.written().await;
    }

    pub(super) fn show_info(&self, message: impl Into<String>) {
        let params = ShowMessageParams { typ: MessageType::INFO, message: message.into() };
        self.notify("window/showMessage", params);
    }

    pub(super) fn show_error(&self, message: impl AsRef<str>) {
        self.outbox.show_error(message.as_ref());
    }

    /// The request is sent even if the future is dropped.
    pub(super) fn request<R>(
        &self,
        params: R::Params,
    ) -> impl Future<Output = Result<R::Result>> + use<R>
    where
        R: Request<Params: Send, Result: Send> + 'static,
    {
        let client = self.client.clone();
        let reply = self.runtime.spawn(async move { client.send_request::<R>(params).await });
        async { reply.await.unwrap_or_else(|_| Err(Error::internal_error())) }
    }

    pub(super) fn refresh(&self, kind: Refresh) {
        let capabilities = self.capabilities();
        let (is_supported, method) = match kind {
            Refresh::Hints => (capabilities.refreshes_hints, InlayHintRefreshRequest::METHOD),
            Refresh::Lenses => (capabilities.refreshes_lenses, CodeLensRefresh::METHOD),
            Refresh::Tokens => (capabilities.refreshes_tokens, SemanticTokensRefresh::METHOD),
        };
        if !is_supported || self.refresh_is_due[kind as usize].swap(true, Ordering::SeqCst) {
            return;
        }
        let editor = self.clone();
        self.runtime.spawn(async move {
            tokio::time::sleep(REFRESH_DELAY).await;
            editor.refresh_is_due[kind as usize].store(false, Ordering::SeqCst);
            // tower-lsp's own helpers send `params: null`, which strict clients refuse.
            let mut client = editor.client.clone();
            let request = jsonrpc::Request::build(method).id(client.next_request_id()).finish();
            client.call(request).await.ok();
        });
    }
}
