//! A running trace: one engine on a thread of its own, which takes commands and fills a bounded
//! outbox. Whoever reads the [`Feed`] sets the pace, and a slow reader only gets a thinner sample.

mod outbox;
mod player;
mod transcript;
mod worker;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use serde::Deserialize;
use tokio::sync::{Notify, oneshot};

use outbox::Outbox;
pub use outbox::{Ending, MAX_BATCH, Outcome, Progress, State, Update};
pub use player::{Player, Script};
pub use transcript::{Format, transcript};
use worker::{Request, Worker};

use super::engine::{Answer, Engine, Event, Steer};
use super::narration::Sentence;
use crate::logic::{Budget, Cancel, ClauseId, Problem};

/// Engines recurse over formulas and derivations; untouched pages cost nothing.
const STACK_BYTES: usize = 64 << 20;

/// What a trace is about.
pub trait Subject: Send + Sync {
    fn problem(&self) -> &Problem;

    /// The engine at step 0. Every call gives one that takes the same steps.
    fn start(&self) -> Result<Box<dyn Engine>, String>;

    /// The line, counted from 0, on which an input clause stands.
    fn line_of(&self, clause: ClauseId) -> Option<usize>;

    /// How the trace ends when the engine gives `answer`.
    fn ending(&self, answer: &Answer) -> Ending;

    fn sentence(&self, event: &dyn Event, step: u64) -> Sentence {
        Sentence::new(event, step, &self.problem().names, &|clause| self.line_of(clause))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// For the steps from 0 to the present one; pauses do not count.
    pub time: Duration,
    /// In bytes.
    pub memory: usize,
}

impl Limits {
    /// The clock starts now.
    pub fn budget(self, cancel: Cancel) -> Budget {
        Budget::new(Some(self.time), cancel).with_memory(self.memory)
    }
}

/// The controls of `docs/protocol.md`.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(tag = "command", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Control {
    Step,
    Back,
    Run,
    Pause,
    Reset,
    Speed {
        steps_per_second: Option<f64>,
    },
    Break {
        #[serde(default)]
        conflict: bool,
        variable: Option<VariableName>,
    },
    Choose {
        choice: Steer,
    },
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged, expecting = "a variable's name or number")]
pub enum VariableName {
    Text(String),
    Number(i64),
}

#[derive(Default)]
struct Shared {
    outbox: Mutex<Outbox>,
    news: Notify,
    /// Reaches into a long step, which a request cannot. Replaced after each stop.
    cancel: Mutex<Cancel>,
}

/// An engine may panic while its event is put into words; the outbox is whole even then.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Dropping it ends the trace and its thread. Requests are queued when they are made, not when
/// their futures are first polled, so they keep their order.
pub struct Session {
    requests: mpsc::Sender<Request>,
    shared: Arc<Shared>,
}

pub struct Feed(Arc<Shared>);

impl Session {
    /// Builds the engine, which takes a while on a large problem. With `stepping` the trace starts
    /// paused; without, it runs to its end.
    pub fn start(
        subject: Arc<dyn Subject>,
        stepping: bool,
        limits: Limits,
    ) -> Result<(Session, Feed), String> {
        let (requests, inbox) = mpsc::channel();
        let shared = Arc::new(Shared::default());
        let (refuse, refusal) = mpsc::channel();
        let workers_share = shared.clone();
        let serve = move || match Player::new(subject, Script::default()) {
            Ok(player) => {
                drop(refuse);
                Worker::new(player, workers_share, stepping, limits).serve(&inbox);
            }
            Err(reason) => drop(refuse.send(reason)),
        };
        std::thread::Builder::new()
            .name("trace".to_owned())
            .stack_size(STACK_BYTES)
            .spawn(serve)
            .map_err(|error| format!("Cannot start a thread for the trace: {error}."))?;
        match refusal.recv() {
            Ok(reason) => Err(reason),
            Err(_) => Ok((Session { requests, shared: shared.clone() }, Feed(shared))),
        }
    }

    pub fn control(&self, control: Control) -> impl Future<Output = Result<(), String>> + use<> {
        self.ask(|worker| worker.control(control))
    }

    /// Reads the engine between two steps.
    pub fn inspect<T, F>(&self, read: F) -> impl Future<Output = Result<T, String>> + use<T, F>
    where
        T: Send + 'static,
        F: FnOnce(&Player) -> T + Send + 'static,
    {
        self.ask(|worker| worker.player().map(read))
    }

    fn ask<T, F>(&self, ask: F) -> impl Future<Output = Result<T, String>> + use<T, F>
    where
        T: Send + 'static,
        F: FnOnce(&mut Worker) -> Result<T, String> + Send + 'static,
    {
        let (reply, answer) = oneshot::channel();
        self.send(Box::new(move |worker| drop(reply.send(ask(worker)))));
        async { answer.await.unwrap_or_else(|_| Err(worker::BROKEN.to_owned())) }
    }

    fn send(&self, request: Request) {
        // The thread outlives this sender; were it gone, the dropped reply would say so.
        let _ = self.requests.send(request);
    }

    /// Ends the run, even within a step. Stepping back or resetting revives it.
    pub fn stop(&self) {
        lock(&self.shared.cancel).cancel();
        self.send(Box::new(Worker::stop));
    }

    /// Gives up the step under way, and goes back to just before it.
    pub fn abandon_step(&self) {
        lock(&self.shared.cancel).cancel();
        self.send(Box::new(Worker::recover));
    }

    pub fn state(&self) -> State {
        lock(&self.shared.outbox).state()
    }

    pub fn is_stale(&self) -> bool {
        lock(&self.shared.outbox).is_stale()
    }

    pub fn mark_stale(&self) {
        lock(&self.shared.outbox).mark_stale();
        self.shared.news.notify_one();
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Feed {
    /// Waits for news. `None` once the session is dropped and everything has been read.
    pub async fn next(&mut self) -> Option<Update> {
        loop {
            {
                let mut outbox = lock(&self.0.outbox);
                let update = outbox.take();
                if update.is_some() || outbox.closed {
                    return update;
                }
            }
            self.0.news.notified().await;
        }
    }
}
