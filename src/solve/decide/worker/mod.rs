//! The child process: it reads one request, does that job over dense variables, and replies.

mod backbone;
mod converse;
mod correction;
mod drat;
mod external;
mod instance;
mod minimize;
mod observe;
mod proof;
mod repair;
mod rotation;
mod sat;
mod search;
mod watchdog;

use std::fs::File;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::os::fd::FromRawFd;
use std::time::{Duration, Instant};

use instance::Instance;

use super::wire::{self, Job, Reply, Request};

/// A job's last reply, or why there is none.
type Outcome = Result<Reply, String>;

/// Serves the request on standard input, using at most `memory` bytes.
pub fn serve(memory: usize) -> io::Result<()> {
    watchdog::watch_memory_and_parent(memory);
    let Request { cnf, groups, pins, given, job } = wire::read(&mut io::stdin().lock())?;
    let queries = watchdog::watch_lifeline();
    let instance = Instance::new(cnf.into_owned(), groups, &pins, &given);
    let outcome = match job {
        Job::Decide { race, core, hint } => search::decide(&instance, race, core, &hint, memory),
        Job::External { command, file } => external::decide(&instance, &command, file),
        Job::Prove(path) => drat::prove(&instance, &path),
        Job::Minimize(core) => minimize::minimize(&instance, core, memory),
        Job::Correct => correction::correct(&instance, memory),
        Job::Backbone(candidates) => backbone::backbone(&instance, &candidates),
        Job::Observe => observe::observe(&instance),
        Job::Converse => converse::converse(queries),
    };
    send(&outcome.unwrap_or_else(Reply::Failed));
    Ok(())
}

fn send(reply: &Reply) {
    // SAFETY: descriptor 1 stays open. `Stdout` would search the binary frames for line ends.
    let mut output = ManuallyDrop::new(unsafe { File::from_raw_fd(1) });
    if output.write_all(&wire::encode(reply)).is_err() {
        watchdog::leave();
    }
}

/// Keeps news to a rate that a person can follow.
struct Pace(Instant);

impl Pace {
    fn new() -> Pace {
        Pace(Instant::now())
    }

    fn is_due(&mut self) -> bool {
        let is_due = self.0.elapsed() >= Duration::from_millis(250);
        if is_due {
            self.0 = Instant::now();
        }
        is_due
    }
}
