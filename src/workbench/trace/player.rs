//! An engine with its step count and the user's choices so far, which is all that a replay needs.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::{Ending, TraceResult};
use crate::engines::{Engine, Status, Steer};
use crate::logic::words::panic_message;
use crate::logic::{Answer, Budget, ClauseId, Event, EventSink, Interrupt, Problem};
use crate::workbench::narration::Sentence;

/// What a trace is about.
pub trait Subject: Send + Sync {
    fn problem(&self) -> &Problem;

    /// The engine at step 0. Every call gives one that takes the same steps.
    fn start(&self) -> Result<Box<dyn Engine>, String>;

    /// The line, counted from 0, on which an input clause stands.
    fn line_of(&self, clause: ClauseId) -> Option<usize>;

    /// How the trace ends when the engine gives `answer`.
    fn ending(&self, answer: &Answer) -> Ending;

    fn sentence(&self, event: &Event<'_>, step: u64) -> Sentence {
        Sentence::new(event, step, &self.problem().names, &|clause| self.line_of(clause))
    }
}

/// The user's choices, each with the number of steps done before it, ascending.
pub type Script = Vec<(u64, Steer)>;

pub struct Player {
    subject: Arc<dyn Subject>,
    engine: Box<dyn Engine>,
    script: Script,
    step: u64,
    whole_steps: u64,
    status: Status,
}

impl Player {
    /// At step 0. Advancing makes the choices of `script` again as their turns come.
    pub fn new(subject: Arc<dyn Subject>, script: Script) -> Result<Player, String> {
        let engine = catch_unwind(AssertUnwindSafe(|| subject.start())).map_err(|panic| {
            let cause = panic_message(&*panic);
            format!("The engine could not start, because of an internal error ({cause}).")
        })??;
        let status = if engine.starts_waiting() { Status::Waiting } else { Status::Running };
        Ok(Player { subject, engine, script, step: 0, whole_steps: 0, status })
    }

    /// A player whose engine keeps all that a figure shows.
    pub(crate) fn with_history(
        subject: Arc<dyn Subject>,
        script: Script,
    ) -> Result<Player, String> {
        let mut player = Player::new(subject, script)?;
        player.engine.keep_history();
        Ok(player)
    }

    /// Plays up to `step` without events.
    pub fn replay(&mut self, step: u64, budget: &Budget) -> Result<(), Interrupt> {
        while self.step < step && self.can_advance() {
            budget.check()?;
            self.advance(&mut EventSink::discarding(), budget);
        }
        match &self.status {
            Status::Done(Answer::Unknown(cause)) if self.whole_steps < step => Err(cause.clone()),
            _ => Ok(()),
        }
    }

    pub(super) fn subject(&self) -> &Arc<dyn Subject> {
        &self.subject
    }

    pub fn engine(&self) -> &dyn Engine {
        &*self.engine
    }

    pub(crate) fn script(&self) -> &Script {
        &self.script
    }

    /// The number of steps done.
    pub fn step(&self) -> u64 {
        self.step
    }

    /// The number of steps, without a last one that was cut short and might never end in a replay.
    pub fn whole_steps(&self) -> u64 {
        self.whole_steps
    }

    pub(crate) fn status(&self) -> &Status {
        &self.status
    }

    pub(super) fn ending(&self) -> Option<Ending> {
        match &self.status {
            Status::Done(answer) => Some(self.subject.ending(answer)),
            Status::Converted(summary) => Some(Ending {
                result: TraceResult::Unknown,
                reason: summary.clone(),
                converted: true,
            }),
            _ => None,
        }
    }

    fn scripted(&self) -> Option<&Steer> {
        let index = self.script.binary_search_by_key(&self.step, |(step, _)| *step).ok()?;
        Some(&self.script[index].1)
    }

    pub(crate) fn can_advance(&self) -> bool {
        match self.status {
            Status::Running => true,
            Status::Waiting => self.scripted().is_some(),
            Status::Done(_) | Status::Converted(_) => false,
        }
    }

    pub(crate) fn advance(&mut self, events: &mut EventSink<'_>, budget: &Budget) {
        let status = match self.scripted().cloned() {
            None => self.engine.step(events, budget),
            Some(choice) => self.engine.steer(&choice, events, budget).unwrap_or_else(|refusal| {
                let reason = format!("a choice could not be made again ({refusal})");
                Status::Done(Answer::Unknown(Interrupt::Other(reason)))
            }),
        };
        self.count_step(status);
    }

    pub(super) fn choose(
        &mut self,
        choice: Steer,
        events: &mut EventSink<'_>,
        budget: &Budget,
    ) -> Result<(), String> {
        let status = self.engine.steer(&choice, events, budget)?;
        self.script.push((self.step, choice));
        self.count_step(status);
        Ok(())
    }

    fn count_step(&mut self, status: Status) {
        self.step += 1;
        if !matches!(
            status,
            Status::Done(Answer::Unknown(Interrupt::Cancelled | Interrupt::Timeout(_)))
        ) {
            self.whole_steps = self.step;
        }
        self.status = match status {
            Status::Done(answer) => Status::Done(answer.checked(&self.subject.problem().cnf)),
            unfinished => unfinished,
        };
    }

    /// The last `count` events, by a replay: they are known to be the last only afterwards.
    pub(super) fn recent_events(
        &self,
        count: usize,
        budget: &Budget,
    ) -> Option<VecDeque<Sentence>> {
        let mut again = Player::new(self.subject.clone(), self.script.clone()).ok()?;
        let mut recent = VecDeque::new();
        while again.step < self.step && again.can_advance() {
            let step = again.step + 1;
            let mut listener = |event: &Event<'_>| {
                if self.step - step < count as u64 {
                    recent.push_back(self.subject.sentence(event, step));
                    recent.drain(..recent.len().saturating_sub(count));
                }
            };
            again.advance(&mut EventSink::to(&mut listener), budget);
        }
        (again.step == self.step && again.status == self.status).then_some(recent)
    }

    /// Forgets the choices that lie ahead, so that the user can make others.
    pub(super) fn forget_future(&mut self) {
        self.script.retain(|(step, _)| *step < self.step);
    }

    /// Ends the run here, unless it has ended.
    pub(super) fn interrupt(&mut self, interrupt: Interrupt) {
        if !self.status.has_ended() {
            self.status = Status::Done(Answer::Unknown(interrupt));
        }
    }
}
