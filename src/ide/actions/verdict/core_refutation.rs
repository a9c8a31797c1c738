//! Shows how the core's clauses resolve to the empty clause.

use std::sync::Arc;

use super::{KIND, core, explanation, line_number};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::{Budget, ClauseId, Problem};
use crate::solve::engine::resolution::{MAX_REFUTED, refutation};

pub const ACTION: Action = Action {
    id: "core-refutation",
    kind: KIND,
    scope: Scope::File,
    offer,
    compute: Compute::Command(compute),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    if core(context)?.items.len() > MAX_REFUTED {
        return Err(format!("A refutation is shown for a core of at most {MAX_REFUTED} clauses."));
    }
    Ok("Show the core's resolution refutation".to_owned())
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (cited, whole) = (core(context)?, &context.snapshot.verdict.problem);
    let support: Vec<ClauseId> = cited.core.support(whole).collect();
    let cnf = cited.core.cnf(whole);
    let problem = Problem { cnf, names: whole.names.clone(), ..Problem::default() };
    let locate = |id: ClauseId| match support.get(id.index()) {
        Some(&id) => format!("line {}", line_number(context.document, whole.origin(id))),
        None => "pinned".to_owned(),
    };
    let lines = refutation(Arc::new(problem), &locate, budget)
        .map_err(|reason| format!("No refutation is shown, because {reason}."))?;
    let title = format!("A refutation of the {} ({})", cited.kind(), cited.share(context.document));
    Ok(explanation("refutation", format!("{title}\n\n{lines}")))
}
