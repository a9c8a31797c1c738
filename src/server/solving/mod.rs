//! Keeps a verdict for the newest text of each document.
//!
//! Each document has a scheduler, which has a thread only while it can do some work. The message
//! thread posts a message to it and cancels the running task, so typing never waits. Workers are
//! few, and go to the documents that the user touched last.

mod proof;
mod scheduler;
mod slots;

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use lsp_types::Url;
use parking_lot::Mutex;
use scheduler::Scheduler;
use slots::{Pools, Ticket};
use tokio::sync::watch;

use super::{Editor, OpenDocument};
use crate::document::Request;
use crate::ide::Settings;
use crate::logic::{Budget, Cancel};

/// How long the diagnostics of an edited text wait for its verdict.
const SETTLING_TIME: Duration = Duration::from_millis(50);
/// Not even a reused verdict of a larger text comes within that time.
const SETTLING_SIZE: usize = 4 << 20;

pub(super) struct Solving {
    editor: Editor,
    schedulers: Mutex<HashMap<Url, Arc<Scheduler>>>,
    pools: Arc<Pools>,
}

impl Solving {
    pub(super) fn new(editor: Editor) -> Solving {
        Solving { editor, schedulers: Mutex::default(), pools: Arc::default() }
    }

    /// There is a new document, a new text or new settings.
    pub(super) fn revise(&self, open: &OpenDocument) {
        self.scheduler(open).revise(open);
    }

    pub(super) fn request(&self, open: &OpenDocument, request: Request) {
        self.scheduler(open).request(open, request);
    }

    /// The budget of a code action. Its first solver waits for a slot, and starts the time limit.
    pub(super) fn action_budget(&self, settings: &Settings, cancel: Cancel) -> Budget {
        let ticket =
            Ticket { rank: self.pools.next_rank(), cancel: cancel.clone(), ..Ticket::default() };
        let (pool, slot) = (self.pools.actions.clone(), OnceLock::new());
        let budget = Budget::new(Some(settings.timeout), cancel).with_memory(settings.memory_limit);
        budget.with_admission(move || _ = slot.set(pool.acquire(&ticket)))
    }

    pub(super) fn closed(&self, uri: &Url) {
        self.schedulers.lock().remove(uri).inspect(|scheduler| scheduler.close());
    }

    pub(super) fn shutdown(&self) {
        self.schedulers.lock().drain().for_each(|(_, scheduler)| scheduler.close());
    }

    fn scheduler(&self, open: &OpenDocument) -> Arc<Scheduler> {
        let new = || Arc::new(Scheduler::new(self.editor.clone(), self.pools.clone()));
        self.schedulers.lock().entry((*open.uri).clone()).or_insert_with(new).clone()
    }
}

/// The newest revision, once its verdict is in or a moment has passed. Without this pause, even a
/// reused verdict would blink at every keystroke. Errors never wait.
pub(super) async fn settled(
    editor: &Editor,
    mut open: OpenDocument,
    changes: &mut watch::Receiver<()>,
) -> OpenDocument {
    let is_worth_waiting = |OpenDocument { snapshot, .. }: &OpenDocument| {
        snapshot.verdict.is_unsettled()
            && !snapshot.document.has_syntax_errors()
            && snapshot.document.text().len() <= SETTLING_SIZE
    };
    let wait = async {
        while is_worth_waiting(&open) && changes.changed().await.is_ok() {
            let Ok(newest) = editor.current(&open.uri) else { break };
            open = newest;
        }
    };
    tokio::time::timeout(SETTLING_TIME, wait).await.ok();
    open
}
