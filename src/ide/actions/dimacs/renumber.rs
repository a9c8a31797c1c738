//! Numbers the variables from 1 without gaps.

use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::words::counted;
use crate::syntax::Parse;

pub const ACTION: Action = Action {
    id: "renumber",
    kind: "refactor.rewrite.renumber",
    scope: Scope::File,
    offer,
    compute: Compute::Edit(|context, _| context.document.renumber()),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let Parse::Dimacs(parse) = context.document.parse() else {
        return Err("A formula's variables have names, not numbers.".to_owned());
    };
    context.document.check()?;
    if parse.is_dense() {
        return Err("The variables are already numbered without gaps.".to_owned());
    }
    let kept = match parse.counts_models() {
        true => "keeps satisfiability; dropping unused variables can change the model count",
        false => "keeps meaning; names follow",
    };
    Ok(format!("Renumber {} without gaps ({kept})", counted(parse.statistics().used(), "variable")))
}
