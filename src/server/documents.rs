//! The open documents. The lock is held only to read or replace an entry, never to compute.

use std::collections::HashMap;
use std::sync::Arc;

use lsp_types::Url;
use parking_lot::{Mutex, MutexGuard};
use tokio::sync::watch;

use crate::ide::Snapshot;
use crate::logic::Cancel;

/// A document at one moment.
#[derive(Clone)]
pub(super) struct OpenDocument {
    pub uri: Arc<Url>,
    /// The editor's number for this text. It starts again when a file is reopened.
    pub version: i32,
    /// The server's number for this text, which no other text of any document shares.
    pub revision: u64,
    pub snapshot: Snapshot,
    /// False after an edit that could not be applied: the editor's text may differ from this one.
    pub is_in_sync: bool,
    /// Whether a trace of it is open for stepping.
    pub has_workbench: bool,
}

pub(super) struct Entry {
    pub open: OpenDocument,
    /// Where the user last worked, as a byte offset that may lie past the end.
    pub focus: usize,
    /// Raised when this revision is replaced or closed.
    pub outdated: Cancel,
    /// Wakes the document's publisher, which ends when this is dropped.
    pub changes: watch::Sender<()>,
}

impl Drop for Entry {
    fn drop(&mut self) {
        self.outdated.cancel();
    }
}

#[derive(Default)]
pub(super) struct Documents(Mutex<HashMap<Url, Entry>>);

impl Documents {
    pub(super) fn lock(&self) -> MutexGuard<'_, HashMap<Url, Entry>> {
        self.0.lock()
    }

    /// Calls `visit` only if `open` is still the newest revision; no edit can come in between.
    pub(super) fn if_current<T>(
        &self,
        open: &OpenDocument,
        visit: impl FnOnce(&mut Entry) -> T,
    ) -> Option<T> {
        let mut entries = self.lock();
        entries.get_mut(&open.uri).filter(|entry| entry.open.revision == open.revision).map(visit)
    }

    /// Adds knowledge about the text of `open` and publishes it, unless that text is outdated.
    pub(super) fn update_snapshot(
        &self,
        open: &OpenDocument,
        change: impl FnOnce(&mut Snapshot),
    ) -> bool {
        let update_snapshot = |entry: &mut Entry| {
            change(&mut entry.open.snapshot);
            entry.changes.clone()
        };
        // The signal follows the unlock, or the message thread would wait on this low-priority one.
        self.if_current(open, update_snapshot).map(|changes| changes.send_replace(())).is_some()
    }
}

impl OpenDocument {
    /// For a progress bar.
    pub(super) fn file_name(&self) -> String {
        let path = self.uri.to_file_path().unwrap_or_else(|()| self.uri.path().into());
        path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}
