//! Solves, or goes on with whatever ran out of time.

use super::common::command;
use crate::document::{Request, State};
use crate::ide::actions::{Action, Context, Outcome, Scope};

pub(super) const ACTION: Action = command("solve", Scope::File, offer, |context, _| {
    let is_unfinished = context.snapshot.verdict.is_unfinished();
    Ok(Outcome::Solver(if is_unfinished { Request::KeepGoing } else { Request::Afresh }))
});

fn offer(context: &Context<'_>) -> Result<String, String> {
    context.document.check()?;
    let verdict = &context.snapshot.verdict;
    match &verdict.state {
        State::Absent(reason) => Err(reason.clone()),
        State::Unasked => Ok("Solve".to_owned()),
        _ if verdict.is_unfinished() => Ok("Keep solving, with no time limit".to_owned()),
        _ if verdict.due().is_some() => Err("The solver is still at work.".to_owned()),
        _ => Ok("Solve again".to_owned()),
    }
}
