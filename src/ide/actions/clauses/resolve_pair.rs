//! Resolve two clauses: with `1 2, -1 3` selected, `2 3` is added. Of a longer selection
//! the first and the last clause are taken, since a selection has no gaps. In a refutation by
//! hand the resolvent gets a number, and records its parents.

use super::procedure::short_name;
use super::selection;
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::ide::refutation::{Line, is_refutation};
use crate::logic::clauses::resolve_pair;
use crate::logic::words::shortened;
use crate::logic::{Clause, ClauseId, Rewrite, Var, normalized};
use crate::syntax::{ClauseSet, Edit};

pub(super) const ACTION: Action = Action {
    id: "resolve-pair",
    kind: "refactor.rewrite.resolve.pair",
    scope: Scope::Cursor,
    offer,
    compute: Compute::Edit(|context, _| {
        let (set, pivot, resolvent) = resolved(context)?;
        if is_refutation(context.document) {
            return Ok(vec![recorded(context, &set, pivot, resolvent)?]);
        }
        let rewrite = Rewrite { added: vec![resolvent], ..Rewrite::default() };
        Ok(context.document.rewrite(&set, &rewrite, None))
    }),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let (set, pivot, resolvent) = resolved(context)?;
    let which = if set.problem.cnf.len() == 2 {
        "the two clauses"
    } else {
        "the first and last selected clause"
    };
    let name = short_name(context.document, pivot);
    let clause = shortened(&set.problem.names.short_clause(&resolvent), 60);
    let remark = match normalized(&resolvent) {
        None => ", a tautology",
        Some(set) if set.is_empty() => ", the empty clause",
        Some(_) => "",
    };
    Ok(format!("Resolve {which} on {name}: add {clause}{remark} (keeps meaning)"))
}

fn recorded(
    context: &Context<'_>,
    set: &ClauseSet,
    pivot: Var,
    resolvent: Clause,
) -> Result<Edit, String> {
    let refutation = selection::refutation(context)?;
    let label = |clause: Option<ClauseId>| {
        let item = set.problem.origin(clause?);
        let is_it = |line: &Line| line.item == item && line.clause.is_some();
        refutation.label(refutation.lines.iter().position(is_it)?)
    };
    let mut selected = set.problem.cnf.ids();
    let (first, last) = label(selected.next())
        .zip(label(selected.next_back()))
        .ok_or("Each parent must be a clause on a line of its own, with a number of its own.")?;
    Ok(refutation.append(&[([first, last], pivot, resolvent)]))
}

fn resolved(context: &Context<'_>) -> Result<(ClauseSet, Var, Clause), String> {
    let set = selection::clauses(context)?;
    let mut clauses = set.problem.cnf.clauses();
    let pair = clauses.next().zip(clauses.next_back()).filter(|_| !context.range.is_empty());
    drop(clauses);
    let (first, last) = pair.ok_or("Select two clauses.")?;
    let (pivot, resolvent) = resolve_pair(first, last)
        .ok_or("No variable is positive in one clause and negative in the other.")?;
    Ok((set, pivot, resolvent))
}
