//! A running trace: one engine on a thread of its own, which takes commands and fills a bounded
//! outbox. Whoever reads the [`Feed`] sets the pace, and a slow reader only gets a thinner sample.

mod outbox;
mod player;
mod runner;
mod transcript;

use std::sync::{Arc, mpsc};

pub(crate) use outbox::Update;
pub use outbox::{Ending, MAX_BATCH, Progress, RunState, TraceResult};
pub use player::{Player, Script, Subject};
pub use runner::{Control, Limits, VariableName};
use runner::{Request, Runner, Shared};
use tokio::sync::oneshot;
pub(crate) use transcript::{Format, transcript};

/// Engines recurse over formulas and derivations; untouched pages cost nothing.
const STACK_BYTES: usize = 64 << 20;

/// Dropping it ends the trace and its thread. Requests are queued when they are made, not when
/// their futures are first polled, so they keep their order.
pub struct Trace {
    requests: mpsc::Sender<Request>,
    shared: Arc<Shared>,
}

pub struct Feed(Arc<Shared>);

impl Trace {
    /// Builds the engine, which takes a while on a large problem. With `stepping` the trace starts
    /// paused; without, it runs to its end.
    pub fn start(
        subject: Arc<dyn Subject>,
        stepping: bool,
        limits: Limits,
    ) -> Result<(Trace, Feed), String> {
        let (requests, inbox) = mpsc::channel();
        let shared = Arc::new(Shared::default());
        let (refuse, refusal) = mpsc::channel();
        let runners_share = shared.clone();
        let serve = move || match Player::new(subject, Script::default()) {
            Ok(player) => {
                drop(refuse);
                Runner::new(player, runners_share, stepping, limits).serve(&inbox);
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
            Err(_) => Ok((Trace { requests, shared: shared.clone() }, Feed(shared))),
        }
    }

    pub fn control(&self, control: Control) -> impl Future<Output = Result<(), String>> + use<> {
        self.ask(|runner| runner.control(control))
    }

    /// Reads the engine between two steps.
    pub fn inspect<T, F>(&self, read: F) -> impl Future<Output = Result<T, String>> + use<T, F>
    where
        T: Send + 'static,
        F: FnOnce(&Player) -> T + Send + 'static,
    {
        self.ask(|runner| runner.player().map(read))
    }

    fn ask<T, F>(&self, ask: F) -> impl Future<Output = Result<T, String>> + use<T, F>
    where
        T: Send + 'static,
        F: FnOnce(&mut Runner) -> Result<T, String> + Send + 'static,
    {
        let (reply, answer) = oneshot::channel();
        self.send(Box::new(move |runner| drop(reply.send(ask(runner)))));
        async { answer.await.unwrap_or_else(|_| Err(runner::BROKEN.to_owned())) }
    }

    fn send(&self, request: Request) {
        // The thread outlives this sender; were it gone, the dropped reply would say so.
        let _ = self.requests.send(request);
    }

    /// Ends the run, even within a step. Stepping back or resetting revives it.
    pub fn stop(&self) {
        self.shared.cancel.lock().cancel();
        self.send(Box::new(Runner::stop));
    }

    /// Gives up the step under way, and goes back to just before it.
    pub(crate) fn abandon_step(&self) {
        self.shared.cancel.lock().cancel();
        self.send(Box::new(Runner::recover));
    }

    pub fn state(&self) -> RunState {
        self.shared.outbox.lock().state()
    }

    pub(crate) fn is_stale(&self) -> bool {
        self.shared.outbox.lock().is_stale()
    }

    pub(crate) fn mark_stale(&self) {
        self.shared.outbox.lock().mark_stale();
        self.shared.wake_reader.notify_one();
    }
}

impl Drop for Trace {
    fn drop(&mut self) {
        self.stop();
    }
}

impl Feed {
    /// Waits for news. `None` once the trace is dropped and everything has been read.
    pub async fn next(&mut self) -> Option<Update> {
        loop {
            {
                let mut outbox = self.0.outbox.lock();
                let update = outbox.take();
                if update.is_some() || outbox.closed {
                    return update;
                }
            }
            self.0.wake_reader.notified().await;
        }
    }
}
