//! The child process. It reads a problem, and then answers requests until its input ends.

use std::any::type_name;
use std::io;
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::wire::{self, Response};
use super::{Instance, Solver, watchdog};
use crate::logic::Core;
use crate::platform;

/// Something that a worker can be asked. `run` is called in the worker.
pub(crate) trait WorkerRequest: Serialize + DeserializeOwned {
    type Reply: Serialize + DeserializeOwned;

    /// Whether it starts other programs, which should get a moment to end by themselves.
    const STARTS_PROGRAMS: bool = false;

    /// An error is a clause that can follow "because".
    fn run(self, state: &mut WorkerState) -> Result<Self::Reply, String>;

    /// Sends a result so far.
    fn send_partial(reply: Self::Reply) {
        send(&Response::Partial(reply));
    }
}

/// What a worker keeps from one request to the next.
pub(crate) struct WorkerState {
    pub instance: Instance,
    /// The memory cap in bytes.
    pub memory: usize,
    /// The solver that the last request left for the next one.
    pub solver: Option<Solver>,
    /// The core of the last verdict, where an argument gave it and not that solver.
    pub core: Option<Core>,
}

impl WorkerState {
    /// How far the worker's peak may still grow before the watchdog ends it, in bytes.
    pub(crate) fn memory_left(&self) -> usize {
        self.memory.saturating_sub(platform::peak_memory())
    }
}

/// Answers the requests of one type. The parent names that type at the start of each frame.
pub(crate) struct Handler(&'static str, fn(&[u8], &mut WorkerState));

pub(crate) fn handler<R: WorkerRequest>() -> Handler {
    Handler(type_name::<R>(), |body, state| {
        let request: R = postcard::from_bytes(body).expect("the parent is the same program");
        send(&request.run(state).map_or_else(Response::Failed, Response::Done));
    })
}

/// Serves standard input, using at most `memory` bytes.
pub(crate) fn serve(memory: usize, handlers: &[Handler]) -> io::Result<()> {
    let watchdog = watchdog::Watchdog::start(memory);
    let input = postcard::from_bytes(&wire::read_frame(&mut io::stdin())?);
    let (input, requests) = (input.map_err(io::Error::other)?, watchdog::watch_input());
    let mut state =
        WorkerState { instance: Instance::new(input), memory, solver: None, core: None };
    while let Ok(frame) = watchdog.rest_during(|| requests.recv()) {
        let (name, body) = postcard::take_from_bytes::<&str>(&frame).map_err(io::Error::other)?;
        let handler = handlers.iter().find(|handler| handler.0 == name);
        handler.expect("every type of request has a handler").1(body, &mut state);
    }
    Ok(())
}

fn send(response: &Response<impl Serialize>) {
    if platform::write_to_raw_stdout(&wire::encode(response)).is_err() {
        watchdog::exit();
    }
}

/// Sends progress to the parent's budget, at a rate that a person can follow.
pub(crate) struct ProgressSender(Instant);

impl ProgressSender {
    pub(crate) fn start() -> ProgressSender {
        ProgressSender(Instant::now())
    }

    /// Asks for the work done only when a report is due, and returns whether one was.
    pub(crate) fn report(&mut self, done: impl FnOnce() -> usize, total: usize) -> bool {
        let is_due = self.0.elapsed() >= Duration::from_millis(250);
        if is_due {
            self.0 = Instant::now();
            send(&Response::<()>::Progress(done(), total));
        }
        is_due
    }
}
