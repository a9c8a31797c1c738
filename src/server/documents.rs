//! The open documents. The lock is held only to read or replace an entry, never to compute.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_types::Url;
use tokio::sync::watch;

use crate::ide::Snapshot;
use crate::logic::Cancel;

/// A document at one moment.
#[derive(Clone)]
pub struct Open {
    pub uri: Arc<Url>,
    /// The editor's number for this text. It starts again when a file is reopened.
    pub version: i32,
    /// The server's number for this text, which no other text of any document shares.
    pub revision: u64,
    pub snapshot: Snapshot,
    /// False after an edit that could not be applied: the editor's text may differ from this one.
    pub is_in_sync: bool,
}

pub struct Entry {
    pub open: Open,
    /// Where the user last worked, as a byte offset that may lie past the end.
    pub focus: usize,
    /// Raised when this revision is replaced or closed.
    pub outdated: Cancel,
    /// Wakes the document's publisher, which ends when this is dropped.
    pub news: watch::Sender<()>,
}

impl Drop for Entry {
    fn drop(&mut self) {
        self.outdated.cancel();
    }
}

#[derive(Default)]
pub struct Documents(Mutex<HashMap<Url, Entry>>);

impl Documents {
    pub fn lock(&self) -> MutexGuard<'_, HashMap<Url, Entry>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls `visit` only if `open` is still the newest revision; no edit can come in between.
    pub fn if_current<T>(&self, open: &Open, visit: impl FnOnce(&mut Entry) -> T) -> Option<T> {
        let mut entries = self.lock();
        entries.get_mut(&open.uri).filter(|entry| entry.open.revision == open.revision).map(visit)
    }

    /// Adds knowledge about the text of `open` and publishes it, unless that text is outdated.
    pub fn learn(&self, open: &Open, change: impl FnOnce(&mut Snapshot)) -> bool {
        let learn = |entry: &mut Entry| {
            change(&mut entry.open.snapshot);
            entry.news.clone()
        };
        // Woken under the lock, the I/O thread would wait for this one, whose priority may be low.
        self.if_current(open, learn).map(|news| news.send_replace(())).is_some()
    }
}
