//! Shows a smallest set of clauses whose removal makes the file satisfiable.

use super::common::{command, quoted};
use crate::analysis::correction::{self, Correction};
use crate::document::{State, members_of, unit_name};
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::logic::Budget;
use crate::logic::words::counted;

pub(super) const ACTION: Action = command("correction-set", Scope::File, offer, compute);

fn offer(context: &Context<'_>) -> Result<String, String> {
    let State::Unsat(_) = context.snapshot.verdict.state else {
        return Err("Only an unsatisfiable file has something to remove.".to_owned());
    };
    Ok(format!("Find {}s whose removal makes the file satisfiable", unit_name(context.document)))
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let verdict = &context.snapshot.verdict;
    let Correction { groups, unproven } = correction::smallest(&mut verdict.query(), budget)
        .map_err(|reason| format!("No such set was found, because {reason}."))?;
    if groups.is_empty() {
        return Err("The embedded solver finds the file satisfiable as it is.".to_owned());
    }
    let members = members_of(&verdict.problem, |group| groups.binary_search(&group).is_ok());
    let quality = match unproven {
        None => "No smaller set is enough.".to_owned(),
        Some(reason) => format!(
            "No part of this set is enough, but a different set may be smaller: the search ended, because {reason}."
        ),
    };
    let text = format!(
        "Removing {} makes the file satisfiable{}.\n{quality}\n\n{}",
        counted(groups.len(), unit_name(context.document)),
        if verdict.pins.is_empty() { "" } else { " under the pins" },
        quoted(context, &members),
    );
    Ok(Outcome::text("correction", text))
}
