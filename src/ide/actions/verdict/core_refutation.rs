//! Shows how the core leads to a contradiction: as a chain of propagations where there is one, and
//! by resolution.

use super::common::{command, core, refutation_lines};
use crate::document::{Member, chain_of};
use crate::engines::resolution::MAX_REFUTED;
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::ide::solution::wording;
use crate::logic::Budget;

pub(super) const ACTION: Action = command("core-refutation", Scope::File, offer, compute);

fn offer(context: &Context<'_>) -> Result<String, String> {
    if core(context)?.members.len() > MAX_REFUTED {
        return Err(format!("A refutation is shown for a core of at most {MAX_REFUTED} clauses."));
    }
    Ok("Show the core's resolution refutation".to_owned())
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (located, document) = (core(context)?, context.document);
    let problem = &context.snapshot.verdict.problem;
    let locate = |id| Member::of(id, problem).place(document);
    let chain = chain_of(&located.core, problem, None, None)
        .and_then(|links| wording::readable(&links, context.document, problem))
        .map(|links| wording::chain(document, problem, &links, None, true));
    let body = match (refutation_lines(&located.core, problem, &locate, budget), chain) {
        (Ok(lines), Some(chain)) => format!("{chain}\nBy resolution:\n\n{lines}"),
        (Ok(only), None) | (Err(_), Some(only)) => only,
        (Err(reason), None) => return Err(reason),
    };
    let title = format!("A refutation of the {} ({})", located.kind(), located.share(document));
    Ok(Outcome::text("refutation", format!("{title}\n\n{body}")))
}
