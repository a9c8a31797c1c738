//! Goes to the next clause or premise of the core, and from the last to the first.

use super::{KIND, core};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::unit_name;
use crate::logic::Budget;

pub const ACTION: Action = Action {
    id: "next-core-clause",
    kind: KIND,
    scope: Scope::File,
    offer,
    compute: Compute::Command(compute),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    if core(context)?.items.is_empty() {
        return Err("The core has no clause to go to.".to_owned());
    }
    let unit =
        if context.document.dialect() == "gcnf" { "clause" } else { unit_name(context.document) };
    Ok(format!("Go to the next {unit} of the core"))
}

fn compute(context: &Context<'_>, _: &Budget) -> Result<Outcome, String> {
    let (items, document) = (&core(context)?.items, context.document);
    let passed =
        items.partition_point(|&item| document.item_span(item).start <= context.range.start);
    Ok(Outcome::Reveal(document.item_span(items[passed % items.len()])))
}
