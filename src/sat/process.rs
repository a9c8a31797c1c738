//! A worker as its parent sees it. This is the only place where the server starts a process.

use std::io::{BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel, sync_channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use parking_lot::Mutex;
use serde::de::DeserializeOwned;

use super::wire::{self, Input, Response};
use super::{WorkerRequest, environment};
use crate::logic::words::shortened;
use crate::logic::{Budget, Interrupt};
use crate::platform;

/// How soon a waiting caller notices that its budget has ended.
const POLL: Duration = Duration::from_millis(2);

static PROGRAM: OnceLock<PathBuf> = OnceLock::new();

/// The threads that wait for abandoned workers to go.
static ENDING: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());

/// Names the `cnfls` binary, for tests and benchmarks, which are not that binary themselves.
pub fn set_worker_program(path: impl Into<PathBuf>) {
    PROGRAM.get_or_init(|| path.into());
}

/// Waits until every abandoned worker has gone.
pub(crate) fn await_abandoned_workers() {
    ENDING.lock().drain(..).for_each(|ending| _ = ending.join());
}

/// Dropping it ends the process and everything that the process has started.
pub(crate) struct Worker {
    /// It is absent only while the worker is dropped.
    process: Option<Process>,
    requests: Sender<Vec<u8>>,
    responses: Receiver<Vec<u8>>,
    memory: usize,
}

/// Dropping it ends the process group, and waits for that.
struct Process {
    child: Child,
    group: platform::ProcessGroup,
    has_outside_solver: bool,
    status: Option<ExitStatus>,
}

impl Worker {
    /// It must be [loaded](Worker::load) before it gets a request.
    pub(crate) fn start(budget: &Budget) -> Result<Worker, Interrupt> {
        await_abandoned_workers();
        budget.admit()?;
        let failed = |error| Interrupt::Other(format!("the solver could not be started: {error}"));
        let program = PROGRAM.get().cloned().map_or_else(platform::own_program, Ok);
        let (mut command, memory) = (Command::new(program.map_err(failed)?), budget.memory);
        command.args(["worker", &memory.to_string()]);
        environment::hide_cadical_options(&mut command);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let (mut child, group) = platform::ProcessGroup::spawn(&mut command).map_err(failed)?;
        let mut stdin = child.stdin.take().expect("stdin is piped");
        let mut stdout = BufReader::new(child.stdout.take().expect("stdout is piped"));
        let process = Process { child, group, has_outside_solver: false, status: None };

        // The worker ends when its input closes, which happens when `requests` is dropped.
        let (requests, unsent) = channel::<Vec<u8>>();
        let write = move || unsent.into_iter().try_for_each(|frame| stdin.write_all(&frame));
        thread::Builder::new().spawn(write).map_err(failed)?;
        // The bound holds back a worker whose listener has paused.
        let (sender, responses) = sync_channel(4);
        let read = move || {
            while wire::read_frame(&mut stdout).is_ok_and(|frame| sender.send(frame).is_ok()) {}
        };
        thread::Builder::new().spawn(read).map_err(failed)?;
        Ok(Worker { process: Some(process), requests, responses, memory })
    }

    pub(super) fn load(self, input: &Input<'_>) -> Worker {
        self.requests.send(wire::encode(input)).ok();
        self
    }

    /// If the worker has died, [`Worker::receive`] says how.
    pub(crate) fn send<R: WorkerRequest>(&mut self, request: &R) {
        self.process().has_outside_solver |= R::STARTS_PROGRAMS;
        self.requests.send(wire::encode_request(request)).ok();
    }

    /// The next reply to the request that was sent last, and whether it is the final one.
    pub(crate) fn receive<R: WorkerRequest>(
        &mut self,
        budget: &Budget,
    ) -> Result<(R::Reply, bool), Interrupt> {
        self.next_reply(budget)
    }

    /// Gives `partial` the replies before it.
    pub(super) fn final_reply<T: DeserializeOwned>(
        &mut self,
        budget: &Budget,
        mut partial: impl FnMut(T),
    ) -> Result<T, Interrupt> {
        loop {
            match self.next_reply(budget)? {
                (reply, false) => partial(reply),
                (reply, true) => return Ok(reply),
            }
        }
    }

    fn next_reply<T: DeserializeOwned>(&mut self, budget: &Budget) -> Result<(T, bool), Interrupt> {
        loop {
            budget.check()?;
            let frame = match self.responses.recv_timeout(POLL) {
                Ok(frame) => frame,
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => return Err(self.cause_of_death()),
            };
            let unreadable = || Response::Failed("the solver's reply could not be read".to_owned());
            match postcard::from_bytes(&frame).unwrap_or_else(|_| unreadable()) {
                Response::Progress(done, total) => budget.report(done, total),
                Response::Partial(reply) => return Ok((reply, false)),
                Response::Done(reply) => return Ok((reply, true)),
                Response::Failed(reason) => return Err(Interrupt::Other(reason)),
            }
        }
    }

    /// Ends the process without waiting for it, since a large one takes longer to go than a live
    /// solver takes to answer. No other worker starts until it has gone.
    pub(super) fn abandon(mut self) {
        let process = self.process();
        if !process.has_outside_solver && process.status.is_none() {
            process.group.end(&mut process.child, false);
            ENDING.lock().extend(thread::Builder::new().spawn(|| drop(self)));
        }
    }

    fn cause_of_death(&mut self) -> Interrupt {
        let Some(status) = self.process().end() else {
            return Interrupt::Other("the solver's process was lost".to_owned());
        };
        if status.code() == Some(wire::OUT_OF_MEMORY) {
            return Interrupt::Memory(self.memory);
        }
        let last_output = self.process().child.stderr.take().map(last_line).unwrap_or_default();
        Interrupt::Other(format!("the solver {}", platform::ending(status, &last_output)))
    }

    fn process(&mut self) -> &mut Process {
        self.process.as_mut().expect("the worker has not been dropped")
    }
}

impl Drop for Worker {
    /// An outside solver may take seconds to end. Its worker sees to that once its input has closed,
    /// so that no reply waits, and so that it also happens if this process is gone by then.
    fn drop(&mut self) {
        let is_left_to_worker =
            |process: &mut Process| process.has_outside_solver && platform::WORKER_ENDS_DESCENDANTS;
        if let Some(mut process) = self.process.take_if(is_left_to_worker) {
            let wait = move || {
                process.child.wait().ok();
                drop(process);
            };
            thread::Builder::new().spawn(wait).ok();
        }
    }
}

impl Process {
    fn end(&mut self) -> Option<ExitStatus> {
        if self.status.is_none() {
            self.group.end(&mut self.child, self.has_outside_solver);
            self.status = self.child.wait().ok();
        }
        self.status
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
    }
}

/// The last line with any text, short enough to quote. Memory stays bounded on a flood.
pub(super) fn last_line(mut stream: impl Read) -> String {
    let (mut tail, mut chunk) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = stream.read(&mut chunk) {
        tail.drain(..tail.len().saturating_sub(chunk.len()));
        tail.extend(&chunk[..length]);
    }
    let tail = String::from_utf8_lossy(&tail);
    let is_informative = |line: &&str| !line.is_empty() && !line.contains("RUST_BACKTRACE");
    quotable(tail.lines().map(str::trim).rfind(is_informative).unwrap_or_default())
}

pub(super) fn quotable(text: &str) -> String {
    shortened(text, 160).replace(char::is_control, " ")
}
