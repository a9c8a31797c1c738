//! Makes the pins part of the file, as a section of units at its end.

use super::common::KIND;
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::Budget;
use crate::logic::words::counted;
use crate::syntax::{Dialect, Edit, Language};

pub(super) const ACTION: Action = Action {
    id: "write-pins",
    kind: KIND,
    scope: Scope::File,
    offer,
    compute: Compute::Edit(compute),
};

const TITLE: &str = "pinned choices";

fn offer(context: &Context<'_>) -> Result<String, String> {
    context.document.check()?;
    match context.snapshot.verdict.pins.len() {
        0 => Err("Nothing is pinned.".to_owned()),
        _ if context.document.language() == Language::Limboole => {
            Err("A limboole file is one formula, and has no place for units.".to_owned())
        }
        _ if context.document.dialect() == Dialect::Icnf => {
            Err("Units at the end of this file would not hold for its cubes.".to_owned())
        }
        pins => Ok(format!("Write {} into the file as units", counted(pins, "pin"))),
    }
}

fn compute(context: &Context<'_>, _: &Budget) -> Result<Vec<Edit>, String> {
    context.document.append_units(TITLE, &context.snapshot.verdict.pins)
}
