//! Steps back through the models.

use super::common::command;
use crate::document::Request;
use crate::ide::actions::{Action, Context, Outcome, Scope};

pub(super) const ACTION: Action = command("previous-model", Scope::Palette, offer, |_, _| {
    Ok(Outcome::Solver(Request::PreviousModel))
});

fn offer(context: &Context<'_>) -> Result<String, String> {
    match context.snapshot.verdict.satisfied().is_some_and(|it| it.number() > 1) {
        true => Ok("Show the previous model".to_owned()),
        false => Err("No model was shown before this one.".to_owned()),
    }
}
