//! Steps through the models.

use super::KIND;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::Request;

pub const ACTION: Action = Action {
    id: "next-model",
    kind: KIND,
    scope: Scope::File,
    offer,
    compute: Compute::Command(|_, _| Ok(Outcome::Solver(Request::NextModel))),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    match context.snapshot.verdict.has_model() {
        true => Ok("Show the next model".to_owned()),
        false => Err("There is no model to step from.".to_owned()),
    }
}
