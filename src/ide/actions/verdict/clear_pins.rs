//! Frees every pinned variable.

use super::KIND;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::Request;
use crate::logic::words::counted;

pub const ACTION: Action = Action {
    id: "clear-pins",
    kind: KIND,
    scope: Scope::File,
    offer,
    compute: Compute::Command(|_, _| Ok(Outcome::Solver(Request::ClearPins))),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    match context.snapshot.verdict.pins.len() {
        0 => Err("Nothing is pinned.".to_owned()),
        pins => Ok(format!("Clear {}", counted(pins, "pin"))),
    }
}
