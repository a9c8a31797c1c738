//! Ends the worker when it takes too much memory or when its parent has gone.
//!
//! Only portable means are used: macOS neither enforces an address-space limit nor signals a
//! parent's death.

use std::os::unix::process::parent_id;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{fs, io, thread};

use crate::solve::decide::process::GRACE;
use crate::solve::decide::wire::{self, OUT_OF_MEMORY, Query};

/// Set while an external solver runs, with the file that it reads.
static EXTERNAL: OnceLock<Option<PathBuf>> = OnceLock::new();

pub fn watch_memory_and_parent(limit: usize) {
    let parent = parent_id();
    thread::spawn(move || {
        while parent_id() == parent {
            if peak_memory() > limit {
                // SAFETY: ends the process without running destructors under the solver's feet.
                unsafe { libc::_exit(OUT_OF_MEMORY) };
            }
            thread::sleep(Duration::from_millis(10));
        }
        leave();
    });
}

/// Passes on what follows the request. Input ends only when the parent has gone.
pub fn watch_lifeline() -> Receiver<Query> {
    let (sender, queries) = channel();
    thread::spawn(move || {
        while let Ok(query) = wire::read(&mut io::stdin()) {
            sender.send(query).ok();
        }
        leave();
    });
    queries
}

pub fn guard_external_solver(file: Option<PathBuf>) {
    EXTERNAL.get_or_init(|| file);
}

/// Ends this process and all that it has started.
pub fn leave() -> ! {
    if let Some(file) = EXTERNAL.get() {
        if let Some(file) = file {
            let _ = fs::remove_file(file);
        }
        // SAFETY: plain system calls on the process group that this worker leads.
        unsafe {
            libc::signal(libc::SIGTERM, libc::SIG_IGN);
            libc::killpg(libc::getpid(), libc::SIGTERM);
            thread::sleep(GRACE);
            libc::killpg(libc::getpid(), libc::SIGKILL);
        }
    }
    // SAFETY: as above.
    unsafe { libc::_exit(1) }
}

/// In bytes. Linux's `getrusage` would count the parent's memory at the time of the fork.
#[cfg(target_os = "linux")]
fn peak_memory() -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = peak.and_then(|text| text.split_whitespace().next()?.parse::<usize>().ok());
    kilobytes.unwrap_or(0) << 10
}

#[cfg(not(target_os = "linux"))]
fn peak_memory() -> usize {
    // SAFETY: `rusage` is plain data, which the call fills in.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage
    };
    usage.ru_maxrss as usize * if cfg!(target_os = "macos") { 1 } else { 1024 }
}
