//! Frees the pinned variable under the cursor.

use super::common::{command, variable};
use crate::document::Request;
use crate::ide::actions::{Action, Context, Outcome, Scope};

pub(super) const ACTION: Action = command("unpin", Scope::Cursor, offer, |context, _| {
    Ok(Outcome::Solver(Request::Pin(variable(context)?, None)))
});

fn offer(context: &Context<'_>) -> Result<String, String> {
    let var = variable(context)?;
    let name = context.document.shown_names().var(var);
    match context.snapshot.verdict.held_pins.value(context.document, var) {
        Some(_) => Ok(format!("Unpin {name}")),
        None => Err(format!("{name} is not pinned.")),
    }
}
