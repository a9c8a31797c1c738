//! What each of the user's controls does, or why it is refused.

use std::time::{Duration, Instant};

use serde::Deserialize;

use super::{Breakpoints, Mode, Runner};
use crate::engines::{Status, Steer};
use crate::logic::{Answer, Cancel, Interrupt, Var};
use crate::workbench::trace::Player;

/// A replay within this time is over before `back` is answered.
const PROMPT_REPLAY: Duration = Duration::from_millis(250);
const SLOWEST_SPEED: f64 = 0.01;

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

impl Runner {
    pub(crate) fn control(&mut self, control: Control) -> Result<(), String> {
        self.player()?;
        self.shared.outbox.lock().stop_sampling();
        match control {
            Control::Step => {
                self.require_next_step()?;
                self.halt();
                self.timed(|runner, budget| runner.step_with_events(budget));
            }
            Control::Run => {
                self.require_next_step()?;
                self.mode = Mode::Running(Instant::now());
            }
            Control::Pause => self.pause(),
            Control::Back => {
                let here = match self.mode {
                    Mode::Replaying(target) => target,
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
        match (self.player.status(), self.mode) {
            (status, _) if status.has_ended() => Err("The trace has ended; step back or reset it."),
            (_, Mode::Replaying(_)) => Err("The trace is still replaying its earlier steps."),
            _ => Ok(()),
        }
    }

    fn require_next_step(&self) -> Result<(), &'static str> {
        self.require_live()?;
        self.player.can_advance().then_some(()).ok_or("The engine is waiting for your choice.")
    }

    fn pause(&mut self) {
        // The list should end with the step that the view shows, so one more is emitted.
        let has_gap = self.shared.outbox.lock().is_dropping();
        if has_gap && matches!(self.mode, Mode::Running(_)) {
            self.timed(|runner, budget| runner.step_with_events(budget));
        }
        self.halt();
    }

    /// An engine that was interrupted within a step is in no state to go on from.
    pub(crate) fn recover(&mut self) {
        *self.shared.cancel.lock() = Cancel::default();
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
        self.shared.outbox.lock().rewind(target);
        self.mode = Mode::Replaying(target);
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
        if let Mode::Running(due) = &mut self.mode {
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
        let (made, _) = self.timed(|runner, budget| {
            runner.with_events(|player, events| player.choose(choice, events, budget))
        });
        made?;
        self.halt();
        Ok(())
    }
}
