//! The signals that ask a process to stop.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, Ordering};
use std::time::Instant;

use crate::logic::Cancel;

/// `timeout` signals its command and then the whole process group, so one request arrives twice.
const SAME_REQUEST_MILLISECONDS: u64 = 300;
/// Whoever sends SIGTERM counts on the process to end, even if nobody reads its output.
const SECONDS_AFTER_SIGTERM: u32 = 10;

pub(crate) static STOP: LazyLock<Cancel> = LazyLock::new(Cancel::default);

static WAS_TERMINATED: AtomicBool = AtomicBool::new(false);

/// Whether SIGTERM has raised [`STOP`].
pub(crate) fn was_terminated() -> bool {
    WAS_TERMINATED.load(Ordering::SeqCst)
}

/// From now on Ctrl-C and SIGTERM raise [`STOP`], and a second Ctrl-C ends the process.
pub(crate) fn catch_stop_signals() -> Cancel {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    static FIRST_CTRL_C: AtomicU64 = AtomicU64::new(u64::MAX);

    extern "C" fn on_ctrl_c(signal: i32) {
        let now = START.elapsed().as_millis() as u64;
        let first = FIRST_CTRL_C.fetch_min(now, Ordering::SeqCst);
        if now.saturating_sub(first) > SAME_REQUEST_MILLISECONDS {
            end_by(signal);
        }
        STOP.cancel();
    }
    extern "C" fn on_termination(_: i32) {
        if !WAS_TERMINATED.swap(true, Ordering::SeqCst) {
            // SAFETY: `alarm` may be called from a handler.
            unsafe { libc::alarm(SECONDS_AFTER_SIGTERM) };
        }
        STOP.cancel();
    }
    // A handler must find both values initialised.
    let flag = STOP.clone();
    LazyLock::force(&START);
    handle(libc::SIGINT, on_ctrl_c);
    handle(libc::SIGTERM, on_termination);
    flag
}

/// A signal that would end the process during `work` does so after it.
pub(crate) fn without_interruption<T>(work: impl FnOnce() -> T) -> T {
    static DEFERRED: AtomicI32 = AtomicI32::new(0);

    extern "C" fn defer(signal: i32) {
        DEFERRED.store(signal, Ordering::SeqCst);
    }
    let signals = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT, libc::SIGXFSZ];
    let handlers = signals.map(|signal| (signal, handle(signal, defer)));
    let result = work();
    // SAFETY: each signal gets back the handler that it had. Raising the signal 0 does nothing.
    unsafe {
        handlers.into_iter().for_each(|(signal, handler)| _ = libc::signal(signal, handler));
        libc::raise(DEFERRED.swap(0, Ordering::SeqCst));
    }
    result
}

/// Returns the handler before.
fn handle(signal: i32, handler: extern "C" fn(i32)) -> libc::sighandler_t {
    // SAFETY: the handlers of this file only use atomics, the clock and calls that a handler may make.
    unsafe { libc::signal(signal, handler as libc::sighandler_t) }
}

fn end_by(signal: i32) {
    // SAFETY: both calls may be made from a handler.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}
