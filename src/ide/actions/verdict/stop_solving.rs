//! Ends the solver's work on this text.

use super::KIND;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::Request;

pub const ACTION: Action = Action {
    id: "stop-solving",
    kind: KIND,
    scope: Scope::File,
    offer,
    compute: Compute::Command(|_, _| Ok(Outcome::Solver(Request::Stop))),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let task = context.snapshot.verdict.due().filter(|_| !context.document.has_errors());
    task.map(|_| "Stop solving".to_owned()).ok_or_else(|| "The solver is not at work.".to_owned())
}
