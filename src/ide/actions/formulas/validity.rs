//! Says whether a subformula or statement is true by itself, or gives a counterexample.

use super::target::Targets;
use crate::analysis::validity;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::Budget;

/// A longer counterexample opens as a document.
const VALUES_IN_MESSAGE: usize = 12;

pub(super) const ACTION: Action = Action {
    id: "validity",
    kind: "source.explain.validity",
    scope: Scope::Cursor,
    offer: |context| {
        let name = Targets::at(context)?.compound()?.name();
        let of = if name.is_empty() { "" } else { " of" };
        Ok(format!("Check the validity{of}{name}, apart from other premises"))
    },
    compute: Compute::Command(compute),
};

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let targets = Targets::at(context)?;

    let found = validity::counterexample(targets.conjunction().root(), budget)
        .map_err(|interrupt| format!("Validity is undecided, because {interrupt}."))?;
    let Some(model) = found else {
        return Ok(Outcome::Message("Valid: it is true under every assignment.".to_owned()));
    };
    let values = validity::values(&model, targets.parse.names());
    Ok(match values.len() {
        0 => Outcome::Message("Not valid: it is always false.".to_owned()),
        1..=VALUES_IN_MESSAGE => {
            Outcome::Message(format!("Not valid: it is false when {}.", values.join(", ")))
        }
        _ => Outcome::text(
            "counterexample",
            format!("Not valid: it is false when\n\n{}\n", values.join("\n")),
        ),
    })
}
