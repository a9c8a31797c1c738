//! Frees every pinned variable.

use super::common::command;
use crate::document::Request;
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::logic::words::counted;

pub(super) const ACTION: Action =
    command("clear-pins", Scope::File, offer, |_, _| Ok(Outcome::Solver(Request::ClearPins)));

fn offer(context: &Context<'_>) -> Result<String, String> {
    match context.snapshot.verdict.held_pins.count() {
        0 => Err("Nothing is pinned.".to_owned()),
        pins => Ok(format!("Clear {}", counted(pins, "pin"))),
    }
}
