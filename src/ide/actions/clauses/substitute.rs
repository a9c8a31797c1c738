//! Substitute a gate: where `1 = 2 AND 3`, `1 4` becomes `2 4, 3 4` and the gate's clauses leave.

use super::resolve::PREVIEW_PAIRS;
use super::{Keeps, Procedure, Subject, selection};
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::clauses::{self, Gate};
use crate::syntax;

/// A variable with more occurrences is not searched for a gate just to list the action.
const SEARCH_LIMIT: usize = 20_000;

pub(super) const PROCEDURE: Procedure = Procedure {
    id: "substitute",
    verb: "Substitute the gate for",
    keeps: Keeps::Satisfiability,
    subject: Subject::Variable,
    idle: "No clause mentions the variable.",
    preview_size: 0,
    run: |call, events| clauses::substitute(call.task(), call.variable()?, events),
};

pub(super) const ACTION: Action = Action {
    id: PROCEDURE.id,
    kind: "refactor.rewrite.substitute",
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
    if counts.total() > SEARCH_LIMIT {
        return Err(format!(
            "The variable occurs more than {SEARCH_LIMIT} times; use `cnfls apply substitute`."
        ));
    }
    let set = document.clauses(syntax::Scope::Mentioning(var))?;
    Gate::find(&set.problem.cnf, var).ok_or("No clauses define the variable as a gate.")?;
    Ok(PROCEDURE.title(document, Some(var), None))
}
