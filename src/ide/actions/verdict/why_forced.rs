//! Shows a minimal set of clauses that forces the variable under the cursor.

use super::common::{command, pinned_clause, quoted, variable};
use crate::analysis::core;
use crate::document::{LocatedCore, SectionMode, chain_of, unit_name};
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::ide::solution::wording;
use crate::logic::words::counted;
use crate::logic::{Budget, Lit};
use crate::syntax::Dialect;

pub(super) const ACTION: Action = command("why-forced", Scope::Cursor, offer, compute);

fn forced(context: &Context<'_>) -> Result<(Lit, String), String> {
    let (var, verdict) = (variable(context)?, &context.snapshot.verdict);
    let name = context.document.shown_names().var(var);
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

    let mut cause = counted(core.group_count(), unit_name(document));
    if document.dialect() == Dialect::Gcnf {
        cause += " besides group 0";
    }
    if verdict.sections.count(SectionMode::Trusted) > 0 {
        cause += " besides the trusted sections";
    }
    cause += &pinned_clause(&core, document);
    let problem = &verdict.problem;
    // Where propagation does not reach the literal, it may still refute its negation.
    let chain = |assumed, goal| {
        chain_of(&core, problem, assumed, goal)
            .and_then(|it| wording::readable(&it, document, problem))
            .map(|links| {
                wording::chain(document, problem, &links, assumed, assumed.is_some()) + "\n"
            })
    };
    let chain = chain(None, Some(lit)).or_else(|| chain(Some(!lit), None)).unwrap_or_default();
    let text = format!(
        "{name} is {} in every model, because of {cause}.\nNone of these can be left out.\n\n{chain}{}",
        lit.is_positive(),
        quoted(context, &LocatedCore::new(core, problem, document).members),
    );
    Ok(Outcome::text(&format!("why-{name}"), text))
}
