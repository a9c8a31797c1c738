//! The trace protocol: the live traces, and the tasks that send their events.

mod generate;
mod params;
pub(crate) mod requests;
mod saving;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use lsp_types::Url;
use parking_lot::Mutex;
use serde::Serialize;
use tower_lsp::jsonrpc::{Error, Result};

use super::{Editor, OpenDocument, error};
use crate::ide::trace::Traced;
use crate::workbench::trace::{Feed, RunState, Trace, Update};

/// Each holds a thread and its own copy of the clauses.
const MAX_TRACES: usize = 8;
/// A little over a twentieth of a second, so that no second holds 21 notifications.
const INTERVAL: Duration = Duration::from_millis(55);

/// A panel changes its engine by closing one trace and starting another. The verdict must not flash
/// up between the two.
const RESTART_TIME: Duration = Duration::from_millis(500);

struct OpenTrace {
    open: OpenDocument,
    traced: Arc<Traced>,
    trace: Trace,
    stepping: bool,
}

pub(super) struct Traces {
    editor: Editor,
    live: Arc<Mutex<BTreeMap<u64, Arc<OpenTrace>>>>,
    last_id: AtomicU64,
}

impl Traces {
    pub(super) fn new(editor: Editor) -> Traces {
        Traces { editor, live: Arc::default(), last_id: AtomicU64::new(0) }
    }

    pub(super) fn changed(&self, uri: &Url) {
        let live = self.live.lock();
        live.values().filter(|entry| *entry.open.uri == *uri).for_each(|t| t.trace.mark_stale());
    }

    pub(super) fn closed(&self, uri: &Url) {
        self.end(|_, entry| *entry.open.uri == *uri);
    }

    pub(super) fn shutdown(&self) {
        self.end(|_, _| true);
    }

    /// Shows the document's verdict again, unless it still has a workbench after [`RESTART_TIME`].
    fn close(&self, id: u64) {
        let Ok(uri) = self.get(id).map(|entry| entry.open.uri.clone()) else { return };
        self.end(|found, _| found == id);
        let (editor, live) = (self.editor.clone(), self.live.clone());
        tokio::spawn(async move {
            tokio::time::sleep(RESTART_TIME).await;
            let has_workbench = live.lock().values().any(|it| it.open.uri == uri && it.stepping);
            editor.set_has_workbench(&uri, has_workbench);
        });
    }

    fn end(&self, which: impl Fn(u64, &OpenTrace) -> bool) {
        for (_, entry) in self.live.lock().extract_if(.., |&id, entry| which(id, entry)) {
            // A request that waits for the engine may still hold the trace.
            entry.trace.stop();
        }
    }

    fn get(&self, id: u64) -> Result<Arc<OpenTrace>> {
        let entry = self.live.lock().get(&id).cloned();
        entry.ok_or_else(|| {
            Error::invalid_params(format!("There is no trace {id}; start a new one."))
        })
    }

    /// Clients need not close a trace that ran to its end, so a new trace may take its place.
    fn make_room(&self) -> Result<()> {
        let mut live = self.live.lock();
        if live.len() < MAX_TRACES {
            return Ok(());
        }
        let mut spent =
            live.extract_if(.., |_, t| !t.stepping && t.trace.state() == RunState::Finished);
        spent.next().map(drop).ok_or_else(|| {
            error::refused(format!("{MAX_TRACES} traces are open, which is the limit; close one."))
        })
    }

    fn add(&self, entry: OpenTrace, feed: Feed) -> Result<u64> {
        // The document may have been closed or edited while the engine was being built.
        self.editor.current(&entry.open.uri)?;
        if !self.editor.is_current(&entry.open) {
            entry.trace.mark_stale();
        }
        self.make_room()?;
        let id = self.last_id.fetch_add(1, Ordering::Relaxed) + 1;
        if entry.stepping {
            self.editor.set_has_workbench(&entry.open.uri, true);
        }
        self.live.lock().insert(id, Arc::new(entry));
        tokio::spawn(send_events(self.editor.clone(), id, feed));
        Ok(id)
    }
}

async fn send_events(editor: Editor, id: u64, mut feed: Feed) {
    #[derive(Serialize)]
    struct Params {
        id: u64,
        #[serde(flatten)]
        update: Update,
    }
    while let Some(update) = feed.next().await {
        editor.notify("cnfls/trace/events", Params { id, update });
        editor.written().await;
        tokio::time::sleep(INTERVAL).await;
    }
}
