//! Resolve on a variable: `1 2, -1 3` become `2 3`.

use super::procedure::clauses_become;
use super::{Keeps, Procedure, Subject, selection};
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::clauses;
use crate::logic::words::grouped;

/// Up to this many pairs of clauses, a title counts the resolvents; past it, it bounds them.
pub(super) const PREVIEW_PAIRS: usize = 2_500;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "resolve",
    verb: "Resolve on",
    keeps: Keeps::Satisfiability,
    subject: Subject::Variable,
    idle: "No clause mentions the variable.",
    preview_size: 0,
    run: |call, events| clauses::resolve(call.task(), call.variable()?, events),
};

pub(super) const ACTION: Action = Action {
    id: PROCEDURE.id,
    kind: "refactor.rewrite.resolve.variable",
    scope: Scope::Cursor,
    offer,
    compute: Compute::Edit(|context, budget| PROCEDURE.compute(context, budget)),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let (document, var) = (context.document, selection::variable(context)?);
    selection::require_unfrozen(document, var)?;
    let counts = document.statistics().get(var);
    if counts.product().max(counts.total()) <= PREVIEW_PAIRS {
        return PROCEDURE.previewed_title(document, Some(var));
    }
    let effect =
        format!("{} at most {}", clauses_become(counts.total()), grouped(counts.product()));
    Ok(PROCEDURE.title(document, Some(var), Some(effect)))
}
