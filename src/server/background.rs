//! Where work runs, so that the message thread stays free to apply edits.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tower_lsp::jsonrpc::Result;

use super::error;
use crate::platform;

/// Deeply nested formulas are walked by recursion.
pub(super) const STACK_SIZE: usize = 32 << 20;

/// Short work for which the user waits. A panic becomes an error.
pub(super) async fn compute<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    // tokio panics if it has no thread for this and cannot start one.
    let started = guarded(|| tokio::task::spawn_blocking(|| guarded(work)));
    let result = started.map_err(|_| error::refused("A thread cannot be started."))?.await;
    result.unwrap_or_else(|_| Err(error::refused("The server is ending.")))
}

/// Long work, on a thread of its own that gives way to typing. It starts at once, and goes on if
/// the future is dropped. A panic becomes an error.
pub(super) fn spawn<T: Send + 'static, F: FnOnce() -> T + Send + 'static>(
    work: F,
) -> impl Future<Output = Result<T>> {
    let (sender, result) = tokio::sync::oneshot::channel();
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        platform::lower_priority();
        sender.send(guarded(work)).ok();
    });
    async move {
        thread.map_err(|cause| error::refused(format!("A thread cannot be started: {cause}.")))?;
        result.await.expect("the thread always answers")
    }
}

pub(super) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| error::panicked(&*panic))
}
