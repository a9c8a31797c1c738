//! What each of the user's controls does, or why it is refused.

use std::time::{Duration, Instant};

use super::{Breakpoints, Motion, Worker};
use crate::logic::{Cancel, Interrupt, Var};
use crate::solve::engine::{Answer, Status, Steer};
use crate::solve::session::{Control, Player, VariableName, lock};

/// A replay within this time is over before `back` is answered.
const PROMPT_REPLAY: Duration = Duration::from_millis(250);
const SLOWEST_SPEED: f64 = 0.01;

impl Worker {
    pub fn control(&mut self, control: Control) -> Result<(), String> {
        self.player()?;
        lock(&self.shared.outbox).open_up();
        match control {
            Control::Step => {
                self.require_next_step()?;
                self.halt();
                self.timed(|worker, budget| worker.step_aloud(budget));
            }
            Control::Run => {
                self.require_next_step()?;
                self.motion = Motion::Running(Instant::now());
            }
            Control::Pause => self.pause(),
            Control::Back => {
                let here = match self.motion {
                    Motion::Replaying(target) => target,
                    _ => self.player.step(),
                };
                if here <= u64::from(self.player.engine().has_prelude()) {
                    return Err("The trace is at its start.".to_owned());
                }
                self.rewind(here - 1)?;
            }
            Control::Reset => {
                self.rewind(0)?;
                self.play_prelude();
            }
            Control::Speed { steps_per_second } => self.set_speed(steps_per_second)?,
            Control::Break { conflict, variable } => {
                let variable = variable.filter(|name| *name != VariableName::Text(String::new()));
                let variable = variable.map(|name| self.variable(name)).transpose()?;
                self.breakpoints = Breakpoints { conflict, variable };
            }
            Control::Choose { choice } => self.choose(choice)?,
        }
        Ok(())
    }

    fn require_live(&self) -> Result<(), &'static str> {
        match (self.player.status(), self.motion) {
            (Status::Done(_), _) => Err("The trace has ended; step back or reset it."),
            (_, Motion::Replaying(_)) => Err("The trace is still replaying its earlier steps."),
            _ => Ok(()),
        }
    }

    fn require_next_step(&self) -> Result<(), &'static str> {
        self.require_live()?;
        self.player.can_advance().then_some(()).ok_or("The engine is waiting for your choice.")
    }

    fn pause(&mut self) {
        // The list should end with the step that the view shows, so one more is taken aloud.
        let unheard = lock(&self.shared.outbox).is_dropping();
        if unheard && matches!(self.motion, Motion::Running(_)) {
            self.timed(|worker, budget| worker.step_aloud(budget));
        }
        self.halt();
    }

    /// An engine that was interrupted within a step is in no state to go on from.
    pub fn recover(&mut self) {
        *lock(&self.shared.cancel) = Cancel::default();
        if *self.player.status() == Status::Done(Answer::Unknown(Interrupt::Cancelled)) {
            // If the engine cannot start again, the trace stays stopped.
            self.rewind(self.player.whole_steps()).ok();
        }
    }

    fn rewind(&mut self, target: u64) -> Result<(), String> {
        if target < self.player.step() || !self.player.can_advance() {
            self.player = Player::new(self.player.subject().clone(), self.player.script().clone())?;
            self.spent = Duration::ZERO;
        }
        lock(&self.shared.outbox).rewind(target);
        self.motion = Motion::Replaying(target);
        self.proceed(PROMPT_REPLAY);
        Ok(())
    }

    fn set_speed(&mut self, steps_per_second: Option<f64>) -> Result<(), String> {
        self.interval = match steps_per_second {
            None => Duration::ZERO,
            Some(speed) if speed >= SLOWEST_SPEED => Duration::from_secs_f64(speed.recip()),
            Some(_) => {
                return Err(format!("The speed must be at least {SLOWEST_SPEED} steps a second."));
            }
        };
        if let Motion::Running(due) = &mut self.motion {
            *due = (*due).min(Instant::now() + self.interval);
        }
        Ok(())
    }

    fn variable(&self, name: VariableName) -> Result<Var, String> {
        let word = match name {
            VariableName::Text(text) => text,
            VariableName::Number(number) => number.to_string(),
        };
        self.occurring(self.player.subject().problem().names.find(word.trim()), &word)
    }

    fn occurring(&self, var: Option<Var>, word: &str) -> Result<Var, String> {
        let literals = self.player.subject().problem().cnf.literals();
        var.filter(|&var| literals.iter().any(|lit| lit.var() == var))
            .ok_or_else(|| format!("No clause has the variable `{word}`."))
    }

    fn choose(&mut self, choice: Steer) -> Result<(), String> {
        self.require_live()?;
        if let Steer::Assign { var, .. } | Steer::Resolve { var } = choice {
            self.occurring(Some(var), &var.to_string())?;
        }
        let (made, _) = self.timed(|worker, budget| {
            worker.aloud(|player, events| player.choose(choice, events, budget))
        });
        made?;
        self.halt();
        Ok(())
    }
}
