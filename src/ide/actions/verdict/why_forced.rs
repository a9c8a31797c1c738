//! Shows a minimal set of clauses that forces the variable under the cursor.

use super::{KIND, explanation, quoted, variable};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::{Cited, literal_list, unit_name};
use crate::logic::words::counted;
use crate::logic::{Budget, Lit};
use crate::solve::decide::Question;

pub const ACTION: Action = Action {
    id: "why-forced",
    kind: KIND,
    scope: Scope::Cursor,
    offer,
    compute: Compute::Command(compute),
};

fn forced(context: &Context<'_>) -> Result<(Lit, String), String> {
    let (var, verdict) = (variable(context)?, &context.snapshot.verdict);
    let name = context.document.names().var(var);
    match verdict.value(var).filter(|_| verdict.is_forced(var)) {
        _ if verdict.pin(var).is_some() => Err(format!("{name} is pinned.")),
        Some(value) => Ok((var.lit(value), name)),
        None => Err(format!("{name} is not known to be forced.")),
    }
}

fn offer(context: &Context<'_>) -> Result<String, String> {
    let (lit, name) = forced(context)?;
    Ok(format!("Why is {name} forced to be {}?", lit.is_positive()))
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (verdict, document) = (&context.snapshot.verdict, context.document);
    let (lit, name) = forced(context)?;
    let question = Question::new(&verdict.problem).pinned(&verdict.pins).given([!lit]);
    let failed = |reason| format!("No reason was found, because {reason}.");
    let core = question.core(budget).map_err(failed)?.ok_or(format!("{name} is not forced."))?;
    let core = question.minimize(&core, budget, &mut |_| {}).map_err(failed)?;
    let pins: Vec<Lit> = core.pins().collect();
    let mut cause = counted(core.group_count(), unit_name(document));
    if document.dialect() == "gcnf" {
        cause += " besides group 0";
    }
    if !pins.is_empty() {
        cause += &format!(" with {} pinned", literal_list(&pins, document.names()));
    }
    let text = format!(
        "{name} is {} in every model, because of {cause}.\nNone of these can be left out.\n\n{}",
        lit.is_positive(),
        quoted(context, &Cited::new(core, &verdict.problem, document).items),
    );
    Ok(explanation(&format!("why-{name}"), text))
}
