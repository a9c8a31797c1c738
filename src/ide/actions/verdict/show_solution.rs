//! The Solution panel's content as a read-only document, for editors without the panel.

use super::common::command;
use crate::document::State;
use crate::ide::Panel;
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::ide::solution::Viewport;

pub(super) const ACTION: Action =
    command("show-solution", Scope::File, offer, |context, budget| {
        let mut snapshot = context.snapshot.clone();
        snapshot.verdict = snapshot.verdict.explained(context.document, budget);
        Ok(Outcome::text(
            "solution",
            Panel::new(&snapshot, &Viewport::for_text(MAX_ROWS)).into_text(),
        ))
    });

const MAX_ROWS: usize = 10_000;

fn offer(context: &Context<'_>) -> Result<String, String> {
    match context.snapshot.verdict.state {
        State::Sat(_) => Ok("Show the solution".to_owned()),
        State::Unsat(_) => Ok("Show why there is no solution".to_owned()),
        _ if context.snapshot.hides_verdict => Ok("Show the hidden verdict".to_owned()),
        _ => Err("There is no verdict to show yet.".to_owned()),
    }
}
