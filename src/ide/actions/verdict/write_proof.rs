//! Writes a DRAT proof of the file as it stands, without the pins.

use super::common::command;
use crate::document::{Request, allows_proof};
use crate::ide::actions::{Action, Context, Outcome, Scope};

pub(super) const ACTION: Action =
    command("write-proof", Scope::Palette, offer, |_, _| Ok(Outcome::Solver(Request::WriteProof)));

fn offer(context: &Context<'_>) -> Result<String, String> {
    allows_proof(context.document)?;
    match context.snapshot.verdict.has_model() {
        true => Err("There is no proof: the file is satisfiable.".to_owned()),
        false => Ok("Write a DRAT proof to a new file".to_owned()),
    }
}
