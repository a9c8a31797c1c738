//! Long work in a terminal: its limits, a progress line on stderr, Ctrl-C and SIGTERM.

use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::input::{self, Input};
use super::{Failure, deadline, seconds};
use crate::logic::Budget;
use crate::logic::words::grouped;
use crate::platform::{STOP, catch_stop_signals, was_terminated};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
pub(super) struct Limits {
    /// Give up after this many seconds [default: never]
    #[arg(long, value_name = "S", value_parser = seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    memory: MemoryLimit,
}

#[derive(clap::Args)]
pub(super) struct MemoryLimit {
    /// Give up at this many megabytes of memory
    #[arg(long, value_name = "MB", default_value_t = (Budget::DEFAULT_MEMORY >> 20) as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(16..))]
    memory: u32,
}

impl MemoryLimit {
    pub(super) fn bytes(&self) -> usize {
        (self.memory as usize) << 20
    }
}

impl Limits {
    /// Keeps the time until [`Limits::budget`] is called; see [`deadline::watch_reading`].
    pub(super) fn watch_reading(&self, status: u8, answer: impl FnOnce(&str) -> String) {
        if let Some(limit) = self.timeout {
            deadline::watch_reading(limit, status, answer);
        }
    }

    /// Reads the file of a command that prints nothing and exits with 1 when its time runs out.
    pub(super) fn read(&self, file: &Path) -> Result<Input, Failure> {
        self.watch_reading(1, |_| String::new());
        input::read(file)
    }

    /// A budget for work that only adds to an answer, and so ends after `most` unless the user has set a limit.
    pub(super) fn for_extras(&self, budget: &Budget, most: Duration) -> Budget {
        match self.timeout {
            Some(_) => budget.clone(),
            None => Budget::new(Some(most), budget.cancel.clone()).with_memory(self.memory.bytes()),
        }
    }

    /// For the work after reading, whose time counts too. Ctrl-C and SIGTERM end this budget, and a
    /// second Ctrl-C the process.
    pub(super) fn budget(&self) -> Budget {
        Budget::new(self.timeout, catch_stop_signals())
            .since(deadline::finish_reading())
            .with_memory(self.memory.bytes())
    }
}

/// The status of a command that has no result, unless Ctrl-C or SIGTERM is the cause.
pub(super) fn unfinished(status: u8) -> ExitCode {
    ExitCode::from(match (was_terminated(), STOP.is_cancelled()) {
        (true, _) => 143,
        (_, true) => 130,
        _ => status,
    })
}

/// Shows `title` and the progress of `work` on a terminal, for as long as it runs.
pub(super) fn during<T>(
    title: &'static str,
    budget: &Budget,
    work: impl FnOnce(&Budget) -> T,
) -> T {
    let style = ProgressStyle::with_template("{spinner} {prefix} {msg} ({elapsed}; Ctrl-C stops)");
    let bar = ProgressBar::hidden().with_style(style.expect("a valid template")).with_prefix(title);
    let drawn = bar.clone();
    let show =
        move |done, total| bar.set_message(format!("{} of {}", grouped(done), grouped(total)));
    thread::scope(|scope| {
        // Dropping the sender at the end of the work makes the thread wipe the line and end.
        let (_working, done) = channel::<()>();
        let draw = move || {
            if done.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                drawn.set_draw_target(ProgressDrawTarget::stderr());
                while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    drawn.tick();
                }
                drawn.finish_and_clear();
            }
        };
        // The work matters more than its progress line.
        thread::Builder::new().spawn_scoped(scope, draw).ok();
        work(&budget.clone().with_progress(show))
    })
}

/// Says why a command has no result.
pub(super) fn no_result(message: impl std::fmt::Display) -> ExitCode {
    eprintln!("cnfls: {message}");
    unfinished(1)
}
