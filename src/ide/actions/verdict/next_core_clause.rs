//! Goes to the next clause or premise of the core, and from the last to the first.

use super::common::{command, core};
use crate::document::item_name;
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::logic::Budget;

pub(super) const ACTION: Action = command("next-core-clause", Scope::File, offer, compute);

fn offer(context: &Context<'_>) -> Result<String, String> {
    if core(context)?.items.is_empty() {
        return Err("The core has no clause to go to.".to_owned());
    }
    Ok(format!("Go to the next {} of the core", item_name(context.document)))
}

fn compute(context: &Context<'_>, _: &Budget) -> Result<Outcome, String> {
    let (items, document) = (&core(context)?.items, context.document);
    let passed =
        items.partition_point(|&item| document.item_span(item).start <= context.range.start);
    Ok(Outcome::Reveal(document.item_span(items[passed % items.len()])))
}
