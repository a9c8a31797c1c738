//! Pushes a document's diagnostics and status whenever more is known about its newest text.

use std::sync::Arc;
use std::time::Duration;

use lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};
use serde_json::json;
use tokio::sync::{Semaphore, watch};

use super::convert::Converter;
use super::editor::Refresh;
use super::{Editor, OpenDocument, background, solving};
use crate::ide::{diagnostics, lints, refutation, verdict};
use crate::logic::{Budget, Cancel};

/// Up to this size the lints go out with the syntax diagnostics, so that they do not flicker.
const SMALL_FILE: usize = 64 << 10;
const SMALL_FILE_TIME: Duration = Duration::from_millis(20);

/// The pause in typing after which the lints of a larger file start.
const LINT_DELAY: Duration = Duration::from_millis(200);

/// The structure follows the verdict, unless that takes longer than this, and this for each megabyte.
const STRUCTURE_DELAY: Duration = Duration::from_millis(500);
const STRUCTURE_DELAY_PER_MEGABYTE: Duration = Duration::from_millis(100);

/// The lints copy a file's clauses, so only one file has them running.
static LINT_SLOT: Semaphore = Semaphore::const_new(1);

/// Runs until the document is closed. Changes that come while it works are published as one.
pub(super) async fn publish(editor: Editor, uri: Arc<Url>, mut changes: watch::Receiver<()>) {
    let (mut linted, mut shown, mut status) = (None, None, None);
    changes.mark_changed();
    while changes.changed().await.is_ok() {
        let Ok(mut open) = editor.current(&uri) else { return };
        if linted.is_some_and(|last| last != open.revision) {
            open = solving::settled(&editor, open, &mut changes).await;
        }
        if linted.replace(open.revision) != Some(open.revision) {
            start_lints(&editor, &mut open).await;
        }
        let converter = Converter::shown(&editor, &open);
        let report = background::compute(move || {
            let snapshot = &converter.open.snapshot;
            let findings = diagnostics::diagnostics(snapshot);
            let found: Vec<_> = findings.iter().map(|found| converter.diagnostic(found)).collect();
            (found, verdict::status(snapshot), refutation::is_proved(snapshot))
        });
        let (found, (verdict, text), is_proved) = match report.await {
            Ok(report) => report,
            Err(error) => {
                tracing::error!("no diagnostics for {uri}: {}", error.message);
                (Vec::new(), ("none", error.message.into_owned()), false)
            }
        };
        editor.documents.if_current(&open, |_| {
            let version = open.version;
            if is_new(&mut shown, (open.revision, found.clone())) {
                send(&editor, &uri, found, Some(version));
            }
            // Work that has ended may leave the words as they are, but let other actions apply.
            let progress =
                (open.snapshot.verdict.due(), open.snapshot.document.structure().is_some());
            if editor.capabilities().is_plugin
                && is_new(&mut status, (open.revision, verdict, text.clone(), progress))
            {
                let mut params =
                    json!({"uri": uri, "version": version, "verdict": verdict, "text": text});
                if is_proved {
                    params["proved"] = true.into();
                }
                editor.notify("cnfls/status", params);
            }
            // The lints find that, and they come apart from the verdict that renews the lenses.
            if is_proved {
                editor.refresh(Refresh::Lenses);
            }
        });
    }
}

pub(super) fn clear(editor: &Editor, uri: &Url) {
    send(editor, uri, Vec::new(), None);
}

fn send(editor: &Editor, uri: &Url, diagnostics: Vec<Diagnostic>, version: Option<i32>) {
    let params = PublishDiagnosticsParams::new(uri.clone(), diagnostics, version);
    editor.notify("textDocument/publishDiagnostics", params);
}

fn is_new<T: PartialEq>(last: &mut Option<T>, next: T) -> bool {
    last.replace(next) != *last
}

/// Gives `open` its lints at once if that is quick, and else has them follow.
async fn start_lints(editor: &Editor, open: &mut OpenDocument) {
    let Some(outdated) = editor.documents.if_current(open, |entry| entry.outdated.clone()) else {
        return;
    };
    if open.snapshot.document.dimacs().is_some() {
        let megabytes = (open.snapshot.document.text().len() >> 20) as u32;
        let delay = STRUCTURE_DELAY + STRUCTURE_DELAY_PER_MEGABYTE * megabytes;
        tokio::spawn(find_structure_later(
            editor.clone(),
            open.uri.clone(),
            outdated.clone(),
            delay,
        ));
    }
    if open.snapshot.document.text().len() <= SMALL_FILE {
        let (document, cancel) = (open.snapshot.document.clone(), outdated.clone());
        let quick = move || lints::lints(&document, &Budget::new(Some(SMALL_FILE_TIME), cancel));
        if let Ok(Ok(found)) = background::compute(quick).await {
            open.snapshot.lints = Arc::new(found);
            let lints = open.snapshot.lints.clone();
            editor.documents.if_current(open, |entry| entry.open.snapshot.lints = lints);
            return;
        }
    }
    tokio::spawn(lint_later(editor.clone(), open.uri.clone(), outdated));
}

/// It holds no snapshot while it waits, or fast typing would keep many alive.
async fn lint_later(editor: Editor, uri: Arc<Url>, outdated: Cancel) {
    tokio::time::sleep(LINT_DELAY).await;
    let _slot = LINT_SLOT.acquire().await;
    let Some(open) = editor.current(&uri).ok().filter(|_| !outdated.is_cancelled()) else { return };
    let (document, budget) = (open.snapshot.document.clone(), Budget::new(None, outdated));
    if let Ok(Ok(found)) = background::spawn(move || lints::lints(&document, &budget)).await {
        editor.documents.update_snapshot(&open, |snapshot| snapshot.lints = Arc::new(found));
    }
}

async fn find_structure_later(editor: Editor, uri: Arc<Url>, outdated: Cancel, delay: Duration) {
    tokio::time::sleep(delay).await;
    let _slot = LINT_SLOT.acquire().await;
    let is_due = |open: &OpenDocument| {
        !outdated.is_cancelled() && open.snapshot.document.structure().is_none()
    };
    if let Some(open) = editor.current(&uri).ok().filter(is_due) {
        editor.with_structure(open).await;
    }
}
