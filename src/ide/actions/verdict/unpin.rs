//! Frees the pinned variable under the cursor.

use super::{KIND, variable};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::Request;

pub const ACTION: Action = Action {
    id: "unpin",
    kind: KIND,
    scope: Scope::Cursor,
    offer,
    compute: Compute::Command(|context, _| {
        Ok(Outcome::Solver(Request::Pin(variable(context)?, None)))
    }),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let var = variable(context)?;
    let name = context.document.names().var(var);
    match context.snapshot.verdict.pin(var) {
        Some(_) => Ok(format!("Unpin {name}")),
        None => Err(format!("{name} is not pinned.")),
    }
}
