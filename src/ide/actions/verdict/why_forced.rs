//! Shows a minimal set of clauses that forces the variable under the cursor.

use super::common::{command, quoted, variable};
use crate::analysis::core;
use crate::analysis::document::{LocatedCore, unit_name};
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::ide::verdict::literal_list;
use crate::logic::words::counted;
use crate::logic::{Budget, Lit};
use crate::syntax::Dialect;

pub const ACTION: Action = command("why-forced", Scope::Cursor, offer, compute);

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
    let mut query = verdict.query().given([!lit]);
    let failed = |reason| format!("No reason was found, because {reason}.");
    let core =
        core::find(&mut query, budget).map_err(failed)?.ok_or(format!("{name} is not forced."))?;
    let core = core::minimize(&mut query, &core, budget, drop).map_err(failed)?;
    let pins: Vec<Lit> = core.pins().collect();
    let mut cause = counted(core.group_count(), unit_name(document));
    if document.dialect() == Dialect::Gcnf {
        cause += " besides group 0";
    }
    if !pins.is_empty() {
        cause += &format!(" with {} pinned", literal_list(&pins, document.names()));
    }
    let text = format!(
        "{name} is {} in every model, because of {cause}.\nNone of these can be left out.\n\n{}",
        lit.is_positive(),
        quoted(context, &LocatedCore::new(core, &verdict.problem, document).items),
    );
    Ok(Outcome::text(&format!("why-{name}"), text))
}
