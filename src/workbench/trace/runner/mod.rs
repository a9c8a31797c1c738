//! The thread of a trace: it alternates between requests and short slices of steps.

mod controls;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

pub use controls::{Control, VariableName};
use parking_lot::Mutex;
use tokio::sync::Notify;

use super::outbox::Outbox;
use super::{Ending, Player, Progress, RunState};
use crate::engines::Status;
use crate::logic::words::panic_message;
use crate::logic::{Budget, Cancel, Event, EventSink, Interrupt, Var};

pub(super) type Request = Box<dyn FnOnce(&mut Runner) + Send>;

pub(super) const BROKEN: &str = "This trace ended with an internal error; start a new one.";

/// How long requests may have to wait for a running engine, beside the step under way.
const SLICE: Duration = Duration::from_millis(10);
const RESENT_EVENTS: usize = 200;
/// A run is replayed up to this many clauses and steps together, and this much working time.
const RESENT_SIZE: u64 = 500_000;
const RESENT_TIME: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// For the steps from 0 to the present one; pauses do not count.
    pub time: Duration,
    /// In bytes.
    pub memory: usize,
}

impl Limits {
    /// The clock starts now.
    pub(crate) fn budget(self, cancel: Cancel) -> Budget {
        Budget::new(Some(self.time), cancel).with_memory(self.memory)
    }
}

#[derive(Default)]
pub(super) struct Shared {
    pub outbox: Mutex<Outbox>,
    pub wake_reader: Notify,
    /// Interrupts a long step, during which no request is read. It is replaced after each stop.
    pub cancel: Mutex<Cancel>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Idle,
    /// The next step is due at that time.
    Running(Instant),
    /// Replaying from step 0 to that step, without events.
    Replaying(u64),
}

#[derive(Clone, Copy, Default)]
struct Breakpoints {
    conflict: bool,
    variable: Option<Var>,
}

impl Breakpoints {
    fn are_met_by(self, event: &Event<'_>) -> bool {
        (self.conflict && event.kind == "conflict")
            || self.variable.is_some_and(|var| event.literal.is_some_and(|lit| lit.var() == var))
    }
}

pub(super) struct Runner {
    player: Player,
    shared: Arc<Shared>,
    stepping: bool,
    limits: Limits,
    /// The time that the steps up to the present one took.
    spent: Duration,
    mode: Mode,
    /// The time between two steps; zero at full speed.
    interval: Duration,
    breakpoints: Breakpoints,
    /// Set by a panic, after which the engine is never touched again.
    failure: Option<Ending>,
}

impl Runner {
    pub(super) fn new(
        player: Player,
        shared: Arc<Shared>,
        stepping: bool,
        limits: Limits,
    ) -> Runner {
        shared.outbox.lock().stop_sampling();
        Runner {
            player,
            shared,
            stepping,
            limits,
            spent: Duration::ZERO,
            mode: if stepping { Mode::Idle } else { Mode::Running(Instant::now()) },
            interval: Duration::ZERO,
            breakpoints: Breakpoints::default(),
            failure: None,
        }
    }

    pub(super) fn serve(mut self, inbox: &Receiver<Request>) {
        self.guarded(Runner::play_prelude);
        loop {
            let request = match self.mode {
                Mode::Idle => inbox.recv().map_err(RecvTimeoutError::from),
                Mode::Running(due) => inbox.recv_timeout(due.duration_since(Instant::now())),
                Mode::Replaying(_) => inbox.recv_timeout(Duration::ZERO),
            };
            match request {
                Ok(request) => self.guarded(request),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            self.guarded(|runner| runner.proceed(SLICE));
        }
        self.shared.outbox.lock().closed = true;
        self.shared.wake_reader.notify_one();
    }

    /// Does `work` and reports where the trace then stands. A panic ends this trace alone.
    fn guarded(&mut self, work: impl FnOnce(&mut Runner)) {
        let progress = catch_unwind(AssertUnwindSafe(|| {
            work(self);
            self.settle();
            self.progress()
        }));
        let progress = progress.unwrap_or_else(|panic| {
            let reason = format!("of an internal error ({})", panic_message(&*panic));
            self.failure = Some((&Interrupt::Other(reason)).into());
            self.mode = Mode::Idle;
            self.progress()
        });
        if self.shared.outbox.lock().report(progress) {
            self.shared.wake_reader.notify_one();
        }
    }

    fn settle(&mut self) {
        if !self.player.can_advance() {
            self.halt();
            if !self.stepping {
                self.player.interrupt(Interrupt::NeedsUser);
            }
        }
    }

    fn progress(&self) -> Progress {
        let step = self.player.step();
        if self.failure.is_some() {
            // One more, for the events of the step that failed.
            let ending = self.failure.clone();
            return Progress {
                stats: Vec::new(),
                step: step + 1,
                state: RunState::Finished,
                ending,
            };
        }
        let state = match self.player.status() {
            Status::Done(_) | Status::Converted(_) => RunState::Finished,
            _ if self.mode != Mode::Idle => RunState::Running,
            Status::Waiting => RunState::Waiting,
            Status::Running => RunState::Paused,
        };
        Progress { stats: self.player.engine().stats(), step, state, ending: self.player.ending() }
    }

    pub(super) fn player(&self) -> Result<&Player, String> {
        if self.failure.is_some() { Err(BROKEN.to_owned()) } else { Ok(&self.player) }
    }

    pub(super) fn stop(&mut self) {
        self.player.interrupt(Interrupt::Cancelled);
        *self.shared.cancel.lock() = Cancel::default();
    }

    fn play_prelude(&mut self) {
        if self.player.engine().has_prelude() && self.player.can_advance() {
            self.timed(|runner, budget| runner.step_with_events(budget));
        }
    }

    fn halt(&mut self) {
        if let Mode::Replaying(_) = std::mem::replace(&mut self.mode, Mode::Idle) {
            self.player.forget_future();
            self.shared.outbox.lock().rewind(self.player.step());
        }
    }

    /// Takes the steps that are due, for at most about `slice`.
    fn proceed(&mut self, slice: Duration) {
        self.timed(|runner, budget| {
            let end = Instant::now() + slice;
            while runner.player.can_advance() && !budget.cancel.is_cancelled() {
                let now = Instant::now();
                match runner.mode {
                    Mode::Replaying(target) if runner.player.step() >= target => runner.halt(),
                    Mode::Replaying(_) if now < end => {
                        runner.player.advance(&mut EventSink::discarding(), budget);
                    }
                    Mode::Running(due) if due <= now && now < end => {
                        // After a stall, catching up would show a burst of steps.
                        let overdue = now.checked_sub(SLICE).unwrap_or(now);
                        runner.mode = Mode::Running(due.max(overdue) + runner.interval);
                        runner.step_with_events(budget);
                    }
                    _ => break,
                }
            }
        });
        if matches!(self.mode, Mode::Running(_)) && self.spent >= self.limits.time {
            self.player.interrupt(Interrupt::Timeout(self.limits.time));
        }
    }

    fn timed<T>(&mut self, work: impl FnOnce(&mut Runner, &Budget) -> T) -> T {
        let budget = self.limits.budget(self.shared.cancel.lock().clone());
        let start = Instant::now();
        let result = work(self, &budget);
        self.spent += start.elapsed();
        result
    }

    fn step_with_events(&mut self, budget: &Budget) {
        let ((), at_breakpoint) = self.with_events(|player, events| player.advance(events, budget));
        if at_breakpoint || !self.player.can_advance() {
            self.halt();
            self.resend(budget);
        }
    }

    /// Sampling may have dropped the steps just before a halt. A cheap replay sends those after all.
    fn resend(&self, budget: &Budget) {
        let size = self.player.subject().problem().cnf.len() as u64 + self.player.step();
        let is_cheap = size <= RESENT_SIZE && self.spent <= RESENT_TIME;
        if is_cheap
            && self.shared.outbox.lock().has_gap_within(RESENT_EVENTS)
            && let Some(recent) = self.player.recent_events(RESENT_EVENTS, budget)
        {
            self.shared.outbox.lock().resend(recent);
        }
    }

    /// Offers the events of one step to the outbox, and says whether one met a breakpoint.
    fn with_events<T>(
        &mut self,
        step: impl FnOnce(&mut Player, &mut EventSink<'_>) -> T,
    ) -> (T, bool) {
        let (subject, number) = (self.player.subject().clone(), self.player.step() + 1);
        let mut at_breakpoint = false;
        let mut listener = |event: &Event<'_>| {
            at_breakpoint |= self.breakpoints.are_met_by(event);
            self.shared
                .outbox
                .lock()
                .offer(at_breakpoint || event.is_ending(), || subject.sentence(event, number));
        };
        let result = step(&mut self.player, &mut EventSink::to(&mut listener));
        (result, at_breakpoint)
    }
}
