//! Progress bars with a cancel button, for work that turns out to be long.

use std::collections::HashMap;
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{ProgressToken, WorkDoneProgressCreateParams};
use serde_json::{Value, json};
use tokio::sync::watch;

use super::Editor;
use crate::logic::Cancel;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const REPORT_INTERVAL: Duration = Duration::from_millis(200);

/// The work whose progress is on screen.
#[derive(Default)]
pub struct Running {
    last_token: AtomicI32,
    flags: Mutex<HashMap<ProgressToken, Cancel>>,
}

impl Running {
    pub fn cancel(&self, token: &ProgressToken) {
        self.flags().get(token).inspect(|flag| flag.cancel());
    }

    fn flags(&self) -> MutexGuard<'_, HashMap<ProgressToken, Cancel>> {
        self.flags.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The bar goes when this is dropped.
pub struct Progress(watch::Sender<Option<Value>>);

impl Progress {
    /// May be called often: only the newest report is sent.
    pub fn report(&self, message: impl Into<String>, percentage: Option<u32>) {
        let mut report = json!({"kind": "report", "message": message.into()});
        if let Some(percentage) = percentage {
            report["percentage"] = percentage.min(100).into();
        }
        self.0.send_replace(Some(report));
    }
}

impl Editor {
    /// The bar's cancel button raises `cancel`.
    pub fn progress(&self, title: impl Into<String>, cancel: Cancel) -> Progress {
        let (sender, reports) = watch::channel(None);
        if self.capabilities().progress {
            self.runtime.spawn(show(self.clone(), title.into(), cancel, reports));
        }
        Progress(sender)
    }
}

async fn show(
    editor: Editor,
    title: String,
    cancel: Cancel,
    mut reports: watch::Receiver<Option<Value>>,
) {
    let mut until_dropped = reports.clone();
    if tokio::time::timeout(DELAY, until_dropped.wait_for(|_| false)).await.is_ok() {
        return;
    }
    let number = editor.running.last_token.fetch_add(1, Ordering::Relaxed);
    let token = ProgressToken::String(format!("cnfls/{number}"));
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    if editor.request::<WorkDoneProgressCreate>(create).await.is_err() {
        return;
    }
    let send = |value: Value| editor.notify("$/progress", json!({"token": token, "value": value}));
    editor.running.flags().insert(token.clone(), cancel);
    send(json!({"kind": "begin", "title": title, "cancellable": true}));
    while reports.changed().await.is_ok() {
        reports.borrow_and_update().clone().map(send);
        tokio::time::timeout(REPORT_INTERVAL, until_dropped.wait_for(|_| false)).await.ok();
    }
    send(json!({"kind": "end"}));
    editor.running.flags().remove(&token);
}
