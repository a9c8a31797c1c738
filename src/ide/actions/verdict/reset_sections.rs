//! Switches every section on again, and trusts none.

use super::common::command;
use crate::document::Request;
use crate::ide::actions::{Action, Context, Outcome, Scope};

pub(super) const ACTION: Action = command("reset-sections", Scope::File, offer, |_, _| {
    Ok(Outcome::Solver(Request::ResetSections))
});

fn offer(context: &Context<'_>) -> Result<String, String> {
    let sections = &context.snapshot.verdict.sections;
    match sections.has_modes() {
        true => Ok("Switch every section on, and trust none".to_owned()),
        false => Err("No section is trusted or switched off.".to_owned()),
    }
}
