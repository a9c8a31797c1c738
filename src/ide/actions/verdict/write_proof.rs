//! Writes a DRAT proof of the file as it stands, without the pins.

use super::KIND;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::{Request, allows_proof};

pub const ACTION: Action = Action {
    id: "write-proof",
    kind: KIND,
    scope: Scope::Palette,
    offer,
    compute: Compute::Command(|_, _| Ok(Outcome::Solver(Request::WriteProof))),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    allows_proof(context.document)?;
    match context.snapshot.verdict.has_model() {
        true => Err("There is no proof: the file is satisfiable.".to_owned()),
        false => Ok("Write a DRAT proof to a new file".to_owned()),
    }
}
