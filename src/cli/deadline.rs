//! `--timeout` counts from the start of the command. Reading a file polls no budget, and may wait on
//! a pipe for ever, so until the command takes its budget a thread keeps the time.

use std::io::{self, Write};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{process, thread};

use parking_lot::Mutex;

use crate::logic::Interrupt;

/// A command that has read its file by then reports the time limit itself, with all its details.
const GRACE: Duration = Duration::from_millis(250);

static START: LazyLock<Instant> = LazyLock::new(Instant::now);
static IS_READING: Mutex<bool> = Mutex::new(true);

/// Ends the process with `status` if the time runs out before [`finish_reading`] is called. `answer`
/// gets the reason, and gives the output.
pub(super) fn watch_reading(limit: Duration, status: u8, answer: impl FnOnce(&str) -> String) {
    let reason = format!("{} while the file was being read", Interrupt::Timeout(limit));
    let answer = answer(&reason);
    LazyLock::force(&START);
    thread::spawn(move || {
        thread::sleep(limit.saturating_add(GRACE));
        // The lock is held to the end, so that the command cannot begin an answer of its own.
        let is_reading = IS_READING.lock();
        if *is_reading {
            eprintln!("cnfls: there is no answer, because {reason}");
            io::stdout().write_all(answer.as_bytes()).ok();
            process::exit(status.into());
        }
    });
}

/// From here on the command keeps the time itself. Returns when it started.
pub(super) fn finish_reading() -> Instant {
    *IS_READING.lock() = false;
    *START
}
