//! A worker as its parent sees it.

use std::io::{BufReader, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel, sync_channel};
use std::time::Duration;
use std::{env, io, thread};

use serde::Serialize;

use super::wire::{self, Job, Reply, Request};
use crate::logic::words::shortened;
use crate::logic::{Budget, Interrupt};

/// How soon a waiting caller notices that its budget has ended.
const POLL: Duration = Duration::from_millis(5);
/// How long an external solver gets to take its own helpers down, as `mpirun` must.
pub const GRACE: Duration = Duration::from_millis(200);

static PROGRAM: OnceLock<PathBuf> = OnceLock::new();

/// Names the `cnfls` binary, for tests and benchmarks, which are not that binary themselves.
pub fn set_worker_program(path: impl Into<PathBuf>) {
    PROGRAM.get_or_init(|| path.into());
}

fn program() -> io::Result<PathBuf> {
    if let Some(path) = PROGRAM.get() {
        return Ok(path.clone());
    }
    // After an upgrade, Linux still has the old binary under this name.
    env::current_exe().map(|path| if path.exists() { path } else { "/proc/self/exe".into() })
}

/// Dropping it ends the process and everything that the process has started.
#[derive(Debug)]
pub struct Worker {
    child: Child,
    frames: Sender<Vec<u8>>,
    replies: Receiver<Reply>,
    memory: usize,
    awaits_external_solver: bool,
    status: Option<ExitStatus>,
}

impl Worker {
    pub fn start(request: &Request<'_>, budget: &Budget) -> Result<Worker, Interrupt> {
        budget.check()?;
        let failed = |error| Interrupt::Other(format!("the solver could not be started: {error}"));
        let mut child = Command::new(program().map_err(failed)?)
            .args(["worker", &budget.memory.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .process_group(0)
            .spawn()
            .map_err(failed)?;
        let mut input = child.stdin.take().expect("stdin is piped");
        let mut output = BufReader::new(child.stdout.take().expect("stdout is piped"));
        // The worker ends when its input closes, which this thread holds until `frames` is dropped.
        let (frames, outbox) = channel::<Vec<u8>>();
        thread::spawn(move || outbox.into_iter().try_for_each(|frame| input.write_all(&frame)));
        // The bound holds back a worker whose listener has paused.
        let (sender, replies) = sync_channel(4);
        thread::spawn(move || {
            while wire::read(&mut output).is_ok_and(|reply| sender.send(reply).is_ok()) {}
        });
        let awaits_external_solver = matches!(request.job, Job::External { .. });
        let memory = budget.memory;
        let worker =
            Worker { child, frames, replies, memory, awaits_external_solver, status: None };
        worker.send(request);
        Ok(worker)
    }

    /// If the worker has died, the next reply says how.
    pub fn send(&self, message: &impl Serialize) {
        self.frames.send(wire::encode(message)).ok();
    }

    pub fn next_reply(&mut self, budget: &Budget) -> Result<Reply, Interrupt> {
        loop {
            budget.check()?;
            match self.replies.recv_timeout(POLL) {
                Ok(reply) => {
                    self.awaits_external_solver = false;
                    return match reply {
                        Reply::Failed(reason) => Err(Interrupt::Other(reason)),
                        reply => Ok(reply),
                    };
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(self.cause_of_death()),
            }
        }
    }

    fn cause_of_death(&mut self) -> Interrupt {
        let Some(status) = self.end() else {
            return Interrupt::Other("the solver's process was lost".to_owned());
        };
        if status.code() == Some(wire::OUT_OF_MEMORY) {
            return Interrupt::Memory(self.memory);
        }
        let last_words = self.child.stderr.take().map(last_line).unwrap_or_default();
        Interrupt::Other(format!("the solver {}", ending(status, &last_words)))
    }

    fn end(&mut self) -> Option<ExitStatus> {
        if self.status.is_none() {
            if self.awaits_external_solver {
                self.signal_group(libc::SIGTERM);
                thread::sleep(GRACE);
            }
            self.signal_group(libc::SIGKILL);
            self.status = self.child.wait().ok();
        }
        self.status
    }

    fn signal_group(&self, signal: i32) {
        // SAFETY: the child leads the group and has not been waited for, so the id is still its own.
        unsafe { libc::killpg(self.child.id() as i32, signal) };
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.end();
    }
}

/// The last line with any text, short enough to quote. Memory stays bounded on a flood.
pub fn last_line(mut stream: impl Read) -> String {
    let (mut tail, mut chunk) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = stream.read(&mut chunk) {
        tail.drain(..tail.len().saturating_sub(chunk.len()));
        tail.extend(&chunk[..length]);
    }
    let tail = String::from_utf8_lossy(&tail);
    let has_news = |line: &&str| !line.is_empty() && !line.contains("RUST_BACKTRACE");
    quotable(tail.lines().map(str::trim).rfind(has_news).unwrap_or_default())
}

pub fn quotable(text: &str) -> String {
    shortened(text, 160).replace(char::is_control, " ")
}

/// How a process ended, to follow its name in a sentence.
pub fn ending(status: ExitStatus, last_words: &str) -> String {
    let how = match status.signal() {
        Some(libc::SIGABRT) => "aborted".to_owned(),
        Some(signal @ (libc::SIGSEGV | libc::SIGBUS | libc::SIGILL | libc::SIGFPE)) => {
            format!("crashed (signal {signal})")
        }
        Some(signal) => format!("was killed (signal {signal})"),
        None => format!("ended with status {}", status.code().unwrap_or_default()),
    };
    if last_words.is_empty() { how } else { format!("{how}, saying \"{last_words}\"") }
}
