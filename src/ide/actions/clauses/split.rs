//! Split on a variable: with 1 true, `1 2, -1 3` become `3`, under a comment that records the value.

use super::procedure::short_name;
use super::{Keeps, Procedure, Subject, selection};
use crate::ide::actions::{Action, Compute, Context, NewFile, Outcome, Scope};
use crate::logic::{Budget, Var, clauses};
use crate::syntax::Intent;

pub(super) const TRUE: Procedure = Procedure {
    id: "split-true",
    verb: "Split on",
    keeps: Keeps::Branch(true),
    subject: Subject::Variable,
    idle: "No clause mentions the variable.",
    preview_size: 0,
    run: |call, events| clauses::split(call.task(), call.variable()?.positive(), events),
};

pub(super) const FALSE: Procedure = Procedure {
    id: "split-false",
    keeps: Keeps::Branch(false),
    run: |call, events| clauses::split(call.task(), call.variable()?.negative(), events),
    ..TRUE
};

pub(super) const SET_TRUE: Action = Action {
    id: TRUE.id,
    kind: "refactor.rewrite.split.true",
    scope: Scope::Cursor,
    offer: |context| Ok(TRUE.title(context.document, Some(splittable(context)?), None)),
    compute: Compute::Edit(|context, budget| TRUE.compute(context, budget)),
};

pub(super) const SET_FALSE: Action = Action {
    id: FALSE.id,
    kind: "refactor.rewrite.split.false",
    scope: Scope::Cursor,
    offer: |context| Ok(FALSE.title(context.document, Some(splittable(context)?), None)),
    compute: Compute::Edit(|context, budget| FALSE.compute(context, budget)),
};

pub(super) const INTO_FILES: Action = Action {
    id: "split-files",
    kind: "refactor.extract.split",
    scope: Scope::Cursor,
    offer: |context| {
        let name = short_name(context.document, splittable(context)?);
        let counts =
            if context.document.counts_models() { ", changes the model count" } else { "" };
        Ok(format!(
            "Split on {name} into two new files (unsatisfiable exactly when both are{counts})"
        ))
    },
    compute: Compute::Command(into_files),
};

fn splittable(context: &Context<'_>) -> Result<Var, String> {
    let var = selection::variable(context)?;
    match context.document.formulas() {
        // In a formula file the value goes into every premise and goal, be it a clause or not.
        Some(parse) if parse.is_frozen(var) => Ok(var),
        _ => selection::require_unfrozen(context.document, var).map(|()| var),
    }
}

fn into_files(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (document, var) = (context.document, selection::variable(context)?);
    // A name is the user's text, and may hold anything that a file's name may not.
    let name = document.names().var(var);
    let is_plain = name.len() <= 40 && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let stem = if is_plain { name } else { var.to_string() };
    let branch = |(procedure, value): (Procedure, bool)| {
        let edits = procedure.compute(context, budget)?;
        let text = document.verify(&edits, Intent::Rewrite)?.text().to_string();
        Ok::<_, String>(NewFile { tag: format!("{stem}-{value}"), extension: None, text })
    };
    [(TRUE, true), (FALSE, false)]
        .into_iter()
        .map(branch)
        .collect::<Result<_, _>>()
        .map(Outcome::NewFiles)
}
