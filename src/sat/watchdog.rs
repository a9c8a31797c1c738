//! Ends the worker when it takes too much memory, is told to stop, or has lost its parent. It polls,
//! because macOS neither enforces an address-space limit nor signals a parent's death.

use std::path::PathBuf;
use std::process::{Child, Command};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::thread::Thread;
use std::time::Duration;
use std::{fs, io, thread};

use parking_lot::Mutex;

use super::wire;
use crate::platform;

/// An entry for each outside solver that was started, with the file that it reads.
static OUTSIDE_SOLVERS: Mutex<Vec<Option<PathBuf>>> = Mutex::new(Vec::new());

/// Notes that an outside solver will read this file, or else its standard input.
pub(super) fn expect_solver(file: Option<PathBuf>) {
    OUTSIDE_SOLVERS.lock().push(file);
    platform::adopt_orphans();
    // A signal to every cnfls process must leave this one alive to end the solver.
    platform::catch_stop_signals();
}

/// No solver starts once [`exit`] has begun, since nothing would end it.
pub(super) fn start_solver(command: &mut Command) -> io::Result<Child> {
    let _solvers = OUTSIDE_SOLVERS.lock();
    command.spawn()
}

/// A worker that waits for its next request does not grow, and is seldom looked at.
pub(super) struct Watchdog {
    thread: Thread,
    is_idle: Arc<AtomicBool>,
}

impl Watchdog {
    pub(super) fn start(memory_limit: usize) -> Watchdog {
        let (parent, is_idle) = (platform::parent_id(), Arc::new(AtomicBool::new(false)));
        let may_rest = is_idle.clone();
        let thread = thread::spawn(move || {
            while platform::parent_id() == parent && !platform::STOP.is_cancelled() {
                if platform::peak_memory() > memory_limit {
                    platform::exit_at_once(wire::OUT_OF_MEMORY);
                }
                thread::sleep(Duration::from_millis(10));
                if may_rest.load(Ordering::SeqCst) {
                    thread::park_timeout(Duration::from_secs(2));
                }
            }
            exit();
        });
        Watchdog { thread: thread.thread().clone(), is_idle }
    }

    pub(super) fn rest_during<T>(&self, wait: impl FnOnce() -> T) -> T {
        self.is_idle.store(true, Ordering::SeqCst);
        let result = wait();
        self.is_idle.store(false, Ordering::SeqCst);
        self.thread.unpark();
        result
    }
}

/// Passes on the requests. The input ends when the parent has gone, or has let go of this worker.
pub(super) fn watch_input() -> Receiver<Vec<u8>> {
    let (sender, requests) = channel();
    thread::spawn(move || {
        while wire::read_frame(&mut io::stdin()).is_ok_and(|frame| sender.send(frame).is_ok()) {}
        exit();
    });
    requests
}

/// Ends this process and all that it has started.
pub(super) fn exit() -> ! {
    let solvers = OUTSIDE_SOLVERS.lock();
    solvers.iter().flatten().for_each(|file| _ = fs::remove_file(file));
    if !solvers.is_empty() {
        platform::end_descendants();
    }
    platform::exit_at_once(1)
}
