//! `--timeout` counts from the start of the command. Reading a file polls no budget, and may wait on
//! a pipe for ever, so until the command takes its budget a thread keeps the time.

use std::io::{self, Write};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{process, thread};

use clap::ArgMatches;
use parking_lot::Mutex;
use serde_json::json;

use crate::logic::Interrupt;

/// A command that has read its file by then reports the time limit itself, with all its details.
const GRACE: Duration = Duration::from_millis(250);

static START: LazyLock<Instant> = LazyLock::new(Instant::now);
static IS_READING: Mutex<bool> = Mutex::new(true);

/// Ends the process if the time runs out before [`finish_reading`] is called.
pub fn watch_reading(command: &str, arguments: &ArgMatches) {
    let Ok(Some(&limit)) = arguments.try_get_one::<Duration>("timeout") else { return };
    let (status, verdict) = match command {
        // Their limit is for each file or run.
        "check" | "compare" => return,
        "solve" | "optimize" => (0, Some("UNKNOWN")),
        "count" => (1, Some("UNKNOWN")),
        "verify" => (1, Some("NOT VERIFIED")),
        "valid" => (2, None),
        _ => (1, None),
    };
    let reason = format!("{} while the file was being read", Interrupt::Timeout(limit));
    let written = |name| Some(arguments.try_get_raw(name).ok()??.next()?.to_string_lossy());
    let answer = verdict.map(|verdict| match written("format").as_deref() {
        Some("json") => {
            json!({"file": written("file"), "verdict": "unknown", "reason": reason}).to_string()
        }
        _ => format!("s {verdict}"),
    });
    LazyLock::force(&START);
    thread::spawn(move || {
        thread::sleep(limit.saturating_add(GRACE));
        // The lock is held to the end, so that the command cannot begin an answer of its own.
        let is_reading = IS_READING.lock();
        if *is_reading {
            eprintln!("cnfls: there is no answer, because {reason}");
            answer.iter().for_each(|answer| _ = writeln!(io::stdout(), "{answer}"));
            process::exit(status);
        }
    });
}

/// From here on the command keeps the time itself. Returns when it started.
pub fn finish_reading() -> Instant {
    *IS_READING.lock() = false;
    *START
}
