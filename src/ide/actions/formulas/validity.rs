//! Says whether a subformula or statement is true by itself, or gives a counterexample.

use super::target::Targets;
use crate::analysis::validity;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::{Budget, Model, Names};

/// A longer counterexample opens as a document.
const VALUES_IN_MESSAGE: usize = 12;

pub(super) const ACTION: Action = Action {
    id: "validity",
    kind: "source.explain.validity",
    scope: Scope::Cursor,
    offer: |context| {
        let name = Targets::to_read(context)?.compound()?.name();
        let of = if name.is_empty() { "" } else { " of" };
        Ok(format!("Check the validity{of}{name}, apart from other premises"))
    },
    compute: Compute::Command(compute),
};

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let targets = Targets::to_read(context)?;

    let found = validity::counterexample(targets.conjunction().root(), budget)
        .map_err(|interrupt| format!("Validity is undecided, because {interrupt}."))?;
    let Some(model) = found else {
        return Ok(Outcome::Message("Valid: it is true under every assignment.".to_owned()));
    };
    Ok(listing("Not valid:", &[("it is false".to_owned(), model)], targets.parse.names()))
}

/// `lead`, and each claim with the values under which it holds. Many values open as a document.
pub(super) fn listing(lead: &str, claims: &[(String, Model)], names: &Names) -> Outcome {
    let is_short = claims.iter().all(|(_, model)| model.literals().len() <= VALUES_IN_MESSAGE);
    let mut text = lead.to_owned();
    for (claim, model) in claims {
        let gap = if text.ends_with('\n') { "\n" } else { " " };
        text += &match &validity::values(model, names)[..] {
            [] => format!("{gap}{claim} always."),
            values if is_short => format!("{gap}{claim} when {}.", values.join(", ")),
            values => format!("{gap}{claim} when\n\n{}\n", values.join("\n")),
        };
    }
    if is_short { Outcome::Message(text) } else { Outcome::text("counterexample", text) }
}
