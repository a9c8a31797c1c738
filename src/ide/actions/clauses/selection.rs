//! What the cursor or selection points at, found without reading a large file.

use super::idle;
use crate::ide::actions::Context;
use crate::logic::Var;
use crate::syntax::{ClauseSet, Dialect, Document, Parse, Scope};

/// Longer stretches of text are not read just to list an action.
const READ_LIMIT: usize = 256 << 10;

/// The variable under the cursor, or at the start of a selection within one item.
pub fn variable(context: &Context<'_>) -> Result<Var, String> {
    let (document, range) = (context.document, context.range);
    document.check()?;
    let is_local =
        range.is_empty() || (range.len() <= READ_LIMIT && document.items_in(range).len() <= 1);
    let var = document.var_at(range.start).filter(|_| is_local);
    var.ok_or_else(|| "Put the cursor on a variable.".to_owned())
}

/// The clauses that the cursor or selection meets.
pub fn clauses(context: &Context<'_>) -> Result<ClauseSet, String> {
    if context.range.len() > READ_LIMIT {
        return Err(format!("The selection is longer than the limit of {} KiB.", READ_LIMIT >> 10));
    }
    context.document.clauses(Scope::Selected(context.range))
}

/// Refuses a variable that may be neither eliminated nor fixed by rewriting clauses.
pub fn require_unfrozen(document: &Document, var: Var) -> Result<(), String> {
    require_clauses(document)?;
    let is_frozen = match document.parse() {
        Parse::Dimacs(_) if document.dialect() == Dialect::Cnf => false,
        Parse::Dimacs(_) => document.clauses(Scope::Mentioning(var))?.frozen.contains(&var),
        Parse::Formula(parse) => parse.is_frozen(var),
    };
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
pub fn require_clauses(document: &Document) -> Result<(), String> {
    document.check()?;
    if let Parse::Dimacs(parse) = document.parse() {
        parse.allows_rewriting()?;
    }
    let has_clauses = document.statistics().ranked() > 0;
    if has_clauses { Ok(()) } else { Err(idle::no_clauses(document)) }
}
