//! What the cursor or selection points at, found without reading a large file.

use super::idle;
use crate::ide::actions::Context;
use crate::ide::refutation::{Refutation, is_refutation};
use crate::logic::Var;
use crate::syntax::formula::EXPAND_FIRST;
use crate::syntax::{ClauseSet, Document, Scope};

/// Longer stretches of text are not read just to list an action.
const READ_LIMIT: usize = 256 << 10;

/// The variable under the cursor, or at the start of a selection within one item.
pub(super) fn variable(context: &Context<'_>) -> Result<Var, String> {
    let (document, range) = (context.document, context.range);
    document.check()?;
    let is_local =
        range.is_empty() || (range.len() <= READ_LIMIT && document.items_in(range).len() <= 1);
    match (document.var_at(range.start).filter(|_| is_local), document.formulas()) {
        (Some(var), _) => require_expanded(document, var).map(|()| var),
        (None, Some(parse))
            if parse.statement_at(range.start).is_some_and(|it| it.is_template()) =>
        {
            Err(EXPAND_FIRST.to_owned())
        }
        (None, _) => Err("Put the cursor on a variable.".to_owned()),
    }
}

/// Refuses a variable that a template has, since no rewrite reaches its instances.
pub(super) fn require_expanded(document: &Document, var: Var) -> Result<(), String> {
    let Some(parse) = document.formulas() else { return Ok(()) };
    let Some(template) = parse.templates_with(var).next() else { return Ok(()) };
    let (name, line) = (document.names().var(var), document.item_line(template.id) + 1);
    Err(format!(
        "{name} also occurs in the instances of line {line}: use the action “Expand” there first."
    ))
}

/// The clauses that the cursor or selection meets.
pub(super) fn clauses(context: &Context<'_>) -> Result<ClauseSet, String> {
    if context.range.len() > READ_LIMIT {
        return Err(format!("The selection is longer than the limit of {} KiB.", READ_LIMIT >> 10));
    }
    context.document.clauses(Scope::Selected(context.range))
}

/// The document as a refutation by hand.
pub(super) fn refutation<'a>(context: &Context<'a>) -> Result<Refutation<'a>, String> {
    let document = context.document;
    document.check()?;
    if document.text().len() > READ_LIMIT && is_refutation(document) {
        return Err(format!(
            "The refutation is longer than the limit of {} KiB.",
            READ_LIMIT >> 10
        ));
    }
    Refutation::read(document).ok_or_else(|| "This works in a refutation by hand.".to_owned())
}

/// Refuses a refutation by hand, whose steps cite the lines that a procedure would change.
pub(super) fn require_no_refutation(document: &Document) -> Result<(), String> {
    match is_refutation(document) {
        true => Err("This would change clauses that the refutation's steps cite.".to_owned()),
        false => Ok(()),
    }
}

/// Refuses a variable that may be neither eliminated nor fixed by rewriting clauses.
pub(super) fn require_unfrozen(document: &Document, var: Var) -> Result<(), String> {
    require_expanded(document, var)?;
    require_clauses(document)?;
    let is_frozen = document.is_frozen(var)?;
    let name = || document.names().var(var);
    if is_frozen {
        Err(format!("{} also matters outside the clauses, so it must stay.", name()))
    } else if document.statistics().get(var).total() == 0 {
        Err(format!("No clause mentions {}.", name()))
    } else {
        Ok(())
    }
}

/// Refuses a document with no clauses that may be rewritten.
pub(super) fn require_clauses(document: &Document) -> Result<(), String> {
    document.check()?;
    require_no_refutation(document)?;
    if let Some(parse) = document.dimacs() {
        parse.allows_rewriting()?;
    }
    let has_clauses = document.statistics().ranked() > 0;
    if has_clauses { Ok(()) } else { Err(idle::no_clauses(document)) }
}
