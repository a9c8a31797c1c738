//! Watching the processes that a test has started, through Linux's /proc.

use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::support::lsp::TIMEOUT;

/// The parent of a process that is alive and no zombie.
fn parent(pid: u32) -> Option<u32> {
    let stat = fs::read_to_string(format!("/proc/{pid}/stat")).ok()?;
    let mut fields = stat.rsplit_once(") ")?.1.split(' ');
    fields.next().filter(|state| *state != "Z").and(fields.next()?.parse().ok())
}

pub fn children(of: u32) -> Vec<u32> {
    let entries = fs::read_dir("/proc").unwrap().flatten();
    let pids = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    pids.filter(|&pid| parent(pid) == Some(of)).collect()
}

pub fn eventually<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + TIMEOUT;
    loop {
        if let Some(found) = found() {
            return found;
        }
        assert!(Instant::now() < deadline, "waited in vain for {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

pub fn await_workers(of: u32) -> Vec<u32> {
    eventually("a worker", || Some(children(of)).filter(|workers| !workers.is_empty()))
}

pub fn await_end(pid: u32) {
    eventually("a process to end", || parent(pid).is_none().then_some(()));
}

pub fn signal(pid: u32, signal: i32) {
    // SAFETY: a plain system call, on a process that descends from this test.
    assert_eq!(unsafe { libc::kill(pid as i32, signal) }, 0);
}
