//! Long work in a terminal: its limits, a progress line on stderr, and Ctrl-C.

use std::process::ExitCode;
use std::sync::LazyLock;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::seconds;
use crate::logic::words::grouped;
use crate::logic::{Budget, Cancel};
use crate::solve::decide::Update;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

static CTRL_C: LazyLock<Cancel> = LazyLock::new(Cancel::default);

#[derive(clap::Args)]
pub struct Limits {
    /// Give up after this many seconds [default: never]
    #[arg(long, value_name = "S", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up at this many megabytes of memory
    #[arg(long, value_name = "MB", default_value_t = (Budget::DEFAULT_MEMORY >> 20) as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(16..))]
    memory: u32,
}

impl Limits {
    /// Starts the clock. The first Ctrl-C ends this budget, and a second one the process.
    pub fn budget(&self) -> Budget {
        extern "C" fn on_interrupt(_: i32) {
            CTRL_C.cancel();
            // SAFETY: `signal` may be called from a handler.
            unsafe { libc::signal(libc::SIGINT, libc::SIG_DFL) };
        }
        let budget = Budget::new(self.timeout, CTRL_C.clone());
        // SAFETY: the handler only stores to an atomic, which the line above has initialised.
        unsafe { libc::signal(libc::SIGINT, on_interrupt as *const () as libc::sighandler_t) };
        budget.with_memory((self.memory as usize) << 20)
    }
}

/// The status of a command that has no result, unless Ctrl-C is the cause.
pub fn unfinished(status: u8) -> ExitCode {
    ExitCode::from(if CTRL_C.is_cancelled() { 130 } else { status })
}

/// Drawn only on a terminal, and wiped when it is dropped.
pub struct Progress {
    bar: ProgressBar,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    fn new(title: &'static str) -> Progress {
        let style =
            ProgressStyle::with_template("{spinner} {prefix} {msg} ({elapsed}; Ctrl-C stops)");
        let bar =
            ProgressBar::hidden().with_style(style.expect("a valid template")).with_prefix(title);
        let (alive, dropped) = channel();
        let drawn = bar.clone();
        let ticker = thread::spawn(move || {
            if dropped.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                drawn.set_draw_target(ProgressDrawTarget::stderr());
                while dropped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    drawn.tick();
                }
                drawn.finish_and_clear();
            }
        });
        Progress { bar, ticker: Some((alive, ticker)) }
    }

    pub fn show(&self, update: &Update) {
        if let Update::Progress { done, total } = *update {
            self.bar.set_message(format!("{} of {}", grouped(done), grouped(total)));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((alive, ticker)) = self.ticker.take() {
            drop(alive);
            ticker.join().ok();
        }
    }
}

/// Shows `title` for as long as `work` runs.
pub fn during<T>(title: &'static str, work: impl FnOnce(&Progress) -> T) -> T {
    work(&Progress::new(title))
}

/// Says why a command has no result.
pub fn no_result(message: impl std::fmt::Display) -> ExitCode {
    eprintln!("cnfls: {message}");
    unfinished(1)
}
