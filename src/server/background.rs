//! Where work runs, since the thread that handles messages must never compute.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tower_lsp::jsonrpc::Result;

use super::error;

/// Deeply nested formulas are walked by recursion.
pub const STACK_SIZE: usize = 32 << 20;

/// Short work for which the user waits. A panic becomes an error.
pub async fn compute<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let result = tokio::task::spawn_blocking(|| guarded(work)).await;
    result.unwrap_or_else(|_| Err(error::refused("The server is ending.")))
}

/// Long work, on a thread of its own that gives way to typing. It starts at once, and goes on if
/// the future is dropped. A panic becomes an error.
pub fn spawn<T: Send + 'static, F: FnOnce() -> T + Send + 'static>(
    work: F,
) -> impl Future<Output = Result<T>> {
    let (sender, result) = tokio::sync::oneshot::channel();
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        lower_priority();
        sender.send(guarded(work)).ok();
    });
    async move {
        thread.map_err(|cause| error::refused(format!("A thread cannot be started: {cause}.")))?;
        result.await.expect("the thread always answers")
    }
}

pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| error::panicked(&*panic))
}

/// For the calling thread, and the processes that it starts.
fn lower_priority() {
    // SAFETY: `sched_attr` is plain numbers, and outlives the call that reads it.
    #[cfg(target_os = "linux")]
    unsafe {
        let mut attributes: libc::sched_attr = std::mem::zeroed();
        attributes.size = size_of::<libc::sched_attr>() as u32;
        attributes.sched_nice = libc::nice(10);
        // However nice, a thread may finish its time slice while a keystroke waits. Since Linux
        // 6.12 it gives way at once to one with shorter slices.
        attributes.sched_runtime = 20_000_000;
        libc::syscall(libc::SYS_sched_setattr, 0, &raw const attributes, 0);
    }
    // SAFETY: the call takes plain numbers.
    #[cfg(target_os = "macos")]
    unsafe {
        libc::pthread_set_qos_class_self_np(libc::qos_class_t::QOS_CLASS_UTILITY, 0);
    }
}
