//! Shows how the core's clauses resolve to the empty clause.

use std::sync::Arc;

use super::common::{command, core};
use crate::engines::resolution::{MAX_REFUTED, refutation};
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::logic::{Budget, ClauseId, Problem};

pub const ACTION: Action = command("core-refutation", Scope::File, offer, compute);

fn offer(context: &Context<'_>) -> Result<String, String> {
    if core(context)?.items.len() > MAX_REFUTED {
        return Err(format!("A refutation is shown for a core of at most {MAX_REFUTED} clauses."));
    }
    Ok("Show the core's resolution refutation".to_owned())
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (located, whole) = (core(context)?, &context.snapshot.verdict.problem);
    let support: Vec<ClauseId> = located.core.support(whole).collect();
    let cnf = located.core.cnf(whole);
    let problem = Problem { cnf, names: whole.names.clone(), ..Problem::default() };
    let locate = |id: ClauseId| match support.get(id.index()) {
        Some(&id) => format!("line {}", context.document.item_line(whole.origin(id)) + 1),
        None => "pinned".to_owned(),
    };
    let lines = refutation(Arc::new(problem), &locate, budget)
        .map_err(|reason| format!("No refutation is shown, because {reason}."))?;
    let title =
        format!("A refutation of the {} ({})", located.kind(), located.share(context.document));
    Ok(Outcome::text("refutation", format!("{title}\n\n{lines}")))
}
