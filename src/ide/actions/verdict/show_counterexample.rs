//! Puts the counterexample to the goal under the cursor on show, in place of the model.

use super::common::{command, goal};
use crate::document::Request;
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::logic::Answer;

pub(super) const ACTION: Action =
    command("show-counterexample", Scope::Cursor, offer, |context, _| {
        Ok(Outcome::Solver(Request::ShowCounterexample(goal(context)?.0)))
    });

fn offer(context: &Context<'_>) -> Result<String, String> {
    match goal(context)? {
        (_, Some(Answer::Sat(_))) => Ok("Show the counterexample as the model".to_owned()),
        _ => Err("No counterexample to this goal is known.".to_owned()),
    }
}
