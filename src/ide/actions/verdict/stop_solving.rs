//! Ends the solver's work on this text.

use super::common::command;
use crate::document::Request;
use crate::ide::actions::{Action, Context, Outcome, Scope};

pub(super) const ACTION: Action =
    command("stop-solving", Scope::File, offer, |_, _| Ok(Outcome::Solver(Request::Stop)));

fn offer(context: &Context<'_>) -> Result<String, String> {
    let task = context.snapshot.verdict.due().filter(|_| !context.document.has_errors());
    task.map(|_| "Stop solving".to_owned()).ok_or_else(|| "The solver is not at work.".to_owned())
}
