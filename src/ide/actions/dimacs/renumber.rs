//! Numbers the variables from 1 without gaps.

use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::words::counted;

pub(super) const ACTION: Action = Action {
    id: "renumber",
    kind: "refactor.rewrite.renumber",
    scope: Scope::File,
    offer,
    compute: Compute::Edit(|context, _| context.document.renumber()),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let Some(parse) = context.document.dimacs() else {
        return Err("A formula's variables have names, not numbers.".to_owned());
    };
    context.document.check()?;
    if parse.is_dense() {
        return Err("The variables are already numbered without gaps.".to_owned());
    }
    let (before, after) = (parse.variable_count() as usize, parse.renumbered_count());
    // A projection's variables all stay, and the others do not multiply its count.
    let kept = if before == after || parse.counting_directives().terms.projection.is_some() {
        "keeps meaning; names follow".to_owned()
    } else {
        let change = if after < before { "drops" } else { "declares" };
        let unused = counted(before.abs_diff(after), "unused variable");
        format!("{change} {unused}, which changes the model count; names follow")
    };
    let loose =
        if parse.has_loose_numbers() { "; numbers in other comments are left alone" } else { "" };
    let used = counted(parse.statistics().used(), "variable");
    Ok(format!("Renumber {used} without gaps ({kept}{loose})"))
}
