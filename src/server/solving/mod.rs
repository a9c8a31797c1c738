//! Keeps a verdict for the newest text of each document.
//!
//! Each document has a desk, and a thread only while there is work on it. The I/O thread leaves a
//! note on the desk and cancels the task at hand, so typing never waits. Workers are few, and go to
//! the documents that the user touched last.

mod desk;
mod proof;
mod slots;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use desk::Desk;
use lsp_types::Url;
use slots::Pools;
use tokio::sync::watch;

use super::{Editor, Open};
use crate::ide::verdict::Request;

/// How long the diagnostics of an edited text wait for its verdict.
const SETTLING_TIME: Duration = Duration::from_millis(50);
/// Not even a reused verdict of a larger text comes within that time.
const SETTLING_SIZE: usize = 4 << 20;

pub struct Solving {
    editor: Editor,
    desks: Mutex<HashMap<Url, Arc<Desk>>>,
    pools: Arc<Pools>,
}

impl Solving {
    pub fn new(editor: Editor) -> Solving {
        Solving { editor, desks: Mutex::default(), pools: Arc::default() }
    }

    /// There is a new document, a new text or new settings.
    pub fn revise(&self, open: &Open) {
        self.desk(open).revise(open);
    }

    pub fn request(&self, open: &Open, request: Request) {
        self.desk(open).request(open, request);
    }

    pub fn closed(&self, uri: &Url) {
        locked(&self.desks).remove(uri).inspect(|desk| desk.close());
    }

    pub fn shutdown(&self) {
        locked(&self.desks).drain().for_each(|(_, desk)| desk.close());
    }

    fn desk(&self, open: &Open) -> Arc<Desk> {
        let new = || Arc::new(Desk::new(self.editor.clone(), self.pools.clone()));
        locked(&self.desks).entry((*open.uri).clone()).or_insert_with(new).clone()
    }
}

/// The newest revision, once its verdict is in or a moment has passed. Without this pause, even a
/// reused verdict would blink at every keystroke. Errors never wait.
pub async fn settled(editor: &Editor, mut open: Open, news: &mut watch::Receiver<()>) -> Open {
    let is_worth_waiting = |Open { snapshot, .. }: &Open| {
        snapshot.verdict.is_unsettled()
            && !snapshot.document.has_errors()
            && snapshot.document.text().len() <= SETTLING_SIZE
    };
    let wait = async {
        while is_worth_waiting(&open) && news.changed().await.is_ok() {
            let Ok(newest) = editor.current(&open.uri) else { break };
            open = newest;
        }
    };
    tokio::time::timeout(SETTLING_TIME, wait).await.ok();
    open
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a progress bar.
fn file_name(open: &Open) -> String {
    let path = open.uri.to_file_path().unwrap_or_else(|()| open.uri.path().into());
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
