//! Progress bars with a cancel button, for work that turns out to be long.

use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;

use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{ProgressToken, WorkDoneProgressCreateParams};
use serde_json::{Value, json};
use tokio::sync::watch;

use super::Editor;
use crate::logic::words::grouped;
use crate::logic::{Budget, Cancel};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const REPORT_INTERVAL: Duration = Duration::from_millis(200);

/// The bar goes when this is dropped.
pub(crate) struct Progress(watch::Sender<Option<Value>>);

impl Progress {
    /// Makes the bar show the progress of `budget`, and last as long as that does.
    pub(super) fn attached_to(self, budget: Budget) -> Budget {
        budget.with_progress(move |done, total| {
            let message = format!("{} of {}", grouped(done), grouped(total));
            let percentage = (100 * done / total.max(1)).min(100);
            self.0.send_replace(Some(
                json!({"kind": "report", "message": message, "percentage": percentage}),
            ));
        })
    }
}

impl Editor {
    /// The bar's cancel button raises `cancel`.
    pub(super) fn progress(&self, title: impl Into<String>, cancel: Cancel) -> Progress {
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
    static TOKENS: AtomicI32 = AtomicI32::new(0);
    let number = TOKENS.fetch_add(1, Ordering::Relaxed);
    let token = ProgressToken::String(format!("cnfls/{number}"));
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    if editor.request::<WorkDoneProgressCreate>(create).await.is_err() {
        return;
    }
    let send = |value: Value| editor.notify("$/progress", json!({"token": token, "value": value}));
    editor.running.lock().insert(token.clone(), cancel);
    send(json!({"kind": "begin", "title": title, "cancellable": true}));
    while reports.changed().await.is_ok() {
        reports.borrow_and_update().clone().map(send);
        tokio::time::timeout(REPORT_INTERVAL, until_dropped.wait_for(|_| false)).await.ok();
    }
    send(json!({"kind": "end"}));
    editor.running.lock().remove(&token);
}
