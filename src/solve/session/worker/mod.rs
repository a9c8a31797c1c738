//! The thread of a trace: it alternates between requests and short slices of steps.

mod controls;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::player::describe_panic;
use super::{Ending, Limits, Player, Progress, Shared, State, lock};
use crate::logic::{Budget, Cancel, Interrupt, Var};
use crate::solve::engine::{Event, Events, NEEDS_USER, Status};

pub type Request = Box<dyn FnOnce(&mut Worker) + Send>;

pub const BROKEN: &str = "This trace ended with an internal error; start a new one.";

/// How long requests may have to wait for a running engine, beside the step under way.
const SLICE: Duration = Duration::from_millis(10);
const RETOLD_EVENTS: usize = 200;
/// A run is retold up to this many clauses and steps together, and this much working time.
const RETOLD_SIZE: u64 = 500_000;
const RETOLD_TIME: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, PartialEq)]
enum Motion {
    Still,
    /// The next step is due at that time.
    Running(Instant),
    /// On the way from step 0 to that step, in silence.
    Replaying(u64),
}

#[derive(Clone, Copy, Default)]
struct Breakpoints {
    conflict: bool,
    variable: Option<Var>,
}

impl Breakpoints {
    fn are_met_by(self, event: &dyn Event) -> bool {
        (self.conflict && event.kind() == "conflict")
            || self.variable.is_some_and(|var| event.literal().is_some_and(|lit| lit.var() == var))
    }
}

pub struct Worker {
    player: Player,
    shared: Arc<Shared>,
    stepping: bool,
    limits: Limits,
    /// The time that the steps up to the present one took.
    spent: Duration,
    motion: Motion,
    /// The time between two steps; zero at full speed.
    interval: Duration,
    breakpoints: Breakpoints,
    /// Set by a panic, after which the engine is never touched again.
    failure: Option<Ending>,
}

impl Worker {
    pub(super) fn new(
        player: Player,
        shared: Arc<Shared>,
        stepping: bool,
        limits: Limits,
    ) -> Worker {
        lock(&shared.outbox).open_up();
        Worker {
            player,
            shared,
            stepping,
            limits,
            spent: Duration::ZERO,
            motion: if stepping { Motion::Still } else { Motion::Running(Instant::now()) },
            interval: Duration::ZERO,
            breakpoints: Breakpoints::default(),
            failure: None,
        }
    }

    pub fn serve(mut self, inbox: &Receiver<Request>) {
        self.guarded(Worker::play_prelude);
        loop {
            let request = match self.motion {
                Motion::Still => inbox.recv().map_err(RecvTimeoutError::from),
                Motion::Running(due) => inbox.recv_timeout(due.duration_since(Instant::now())),
                Motion::Replaying(_) => inbox.recv_timeout(Duration::ZERO),
            };
            match request {
                Ok(request) => self.guarded(request),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            self.guarded(|worker| worker.proceed(SLICE));
        }
        lock(&self.shared.outbox).closed = true;
        self.shared.news.notify_one();
    }

    /// Does `work` and reports where the trace then stands. A panic ends this trace alone.
    fn guarded(&mut self, work: impl FnOnce(&mut Worker)) {
        let progress = catch_unwind(AssertUnwindSafe(|| {
            work(self);
            self.settle();
            self.progress()
        }));
        let progress = progress.unwrap_or_else(|panic| {
            self.failure = Some((&Interrupt::Other(describe_panic(&*panic))).into());
            self.motion = Motion::Still;
            self.progress()
        });
        if lock(&self.shared.outbox).report(progress) {
            self.shared.news.notify_one();
        }
    }

    fn settle(&mut self) {
        if !self.player.can_advance() {
            self.halt();
            if !self.stepping {
                self.player.interrupt(Interrupt::Other(NEEDS_USER.to_owned()));
            }
        }
    }

    fn progress(&self) -> Progress {
        let step = self.player.step();
        if self.failure.is_some() {
            // One more, for the events of the step that failed.
            let ending = self.failure.clone();
            return Progress { stats: Vec::new(), step: step + 1, state: State::Finished, ending };
        }
        let state = match self.player.status() {
            Status::Done(_) => State::Finished,
            _ if self.motion != Motion::Still => State::Running,
            Status::Waiting => State::Waiting,
            Status::Running => State::Paused,
        };
        Progress { stats: self.player.engine().stats(), step, state, ending: self.player.ending() }
    }

    pub fn player(&self) -> Result<&Player, String> {
        if self.failure.is_some() { Err(BROKEN.to_owned()) } else { Ok(&self.player) }
    }

    pub fn stop(&mut self) {
        self.player.interrupt(Interrupt::Cancelled);
        *lock(&self.shared.cancel) = Cancel::default();
    }

    fn play_prelude(&mut self) {
        if self.player.engine().has_prelude() && self.player.can_advance() {
            self.timed(|worker, budget| worker.step_aloud(budget));
        }
    }

    fn halt(&mut self) {
        if let Motion::Replaying(_) = std::mem::replace(&mut self.motion, Motion::Still) {
            self.player.forget_future();
            lock(&self.shared.outbox).rewind(self.player.step());
        }
    }

    /// Takes the steps that are due, for at most about `slice`.
    fn proceed(&mut self, slice: Duration) {
        self.timed(|worker, budget| {
            let end = Instant::now() + slice;
            while worker.player.can_advance() && !budget.cancel.is_cancelled() {
                let now = Instant::now();
                match worker.motion {
                    Motion::Replaying(target) if worker.player.step() >= target => worker.halt(),
                    Motion::Replaying(_) if now < end => {
                        worker.player.advance(&mut Events::unheard(), budget);
                    }
                    Motion::Running(due) if due <= now && now < end => {
                        // After a stall, catching up would show a burst of steps.
                        let overdue = now.checked_sub(SLICE).unwrap_or(now);
                        worker.motion = Motion::Running(due.max(overdue) + worker.interval);
                        worker.step_aloud(budget);
                    }
                    _ => break,
                }
            }
        });
        if matches!(self.motion, Motion::Running(_)) && self.spent >= self.limits.time {
            self.player.interrupt(Interrupt::Timeout(self.limits.time));
        }
    }

    fn timed<T>(&mut self, work: impl FnOnce(&mut Worker, &Budget) -> T) -> T {
        let budget = self.limits.budget(lock(&self.shared.cancel).clone());
        let start = Instant::now();
        let result = work(self, &budget);
        self.spent += start.elapsed();
        result
    }

    fn step_aloud(&mut self, budget: &Budget) {
        let ((), at_breakpoint) = self.aloud(|player, events| player.advance(events, budget));
        if at_breakpoint || !self.player.can_advance() {
            self.halt();
            self.retell(budget);
        }
    }

    /// Readers want the steps that led up to a halt. They get them where a replay is cheap.
    fn retell(&self, budget: &Budget) {
        let size = self.player.subject().problem().cnf.len() as u64 + self.player.step();
        let is_cheap = size <= RETOLD_SIZE && self.spent <= RETOLD_TIME;
        if is_cheap
            && lock(&self.shared.outbox).has_gap_within(RETOLD_EVENTS)
            && let Some(recent) = self.player.recent_events(RETOLD_EVENTS, budget)
        {
            lock(&self.shared.outbox).retell(recent);
        }
    }

    /// Offers the events of one step to the outbox, and says whether one met a breakpoint.
    fn aloud<T>(&mut self, step: impl FnOnce(&mut Player, &mut Events<'_>) -> T) -> (T, bool) {
        let (subject, number) = (self.player.subject().clone(), self.player.step() + 1);
        let mut at_breakpoint = false;
        let mut listener = |event: &dyn Event| {
            at_breakpoint |= self.breakpoints.are_met_by(event);
            lock(&self.shared.outbox)
                .offer(at_breakpoint || event.is_ending(), || subject.sentence(event, number));
        };
        let result = step(&mut self.player, &mut Events::to(&mut listener));
        (result, at_breakpoint)
    }
}
