//! Steps through the models.

use super::common::command;
use crate::document::Request;
use crate::ide::actions::{Action, Context, Outcome, Scope};

pub(super) const ACTION: Action =
    command("next-model", Scope::File, offer, |_, _| Ok(Outcome::Solver(Request::NextModel)));

fn offer(context: &Context<'_>) -> Result<String, String> {
    match context.snapshot.verdict.has_model() {
        true => Ok("Show the next model".to_owned()),
        false => Err("There is no model to step from.".to_owned()),
    }
}
