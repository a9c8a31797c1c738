//! Goes to the irregularity at or after the cursor, or else to the first.

use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::ItemId;
use crate::syntax::Span;

pub(super) const ACTION: Action = Action {
    id: "show-irregularity",
    kind: "refactor.rules",
    scope: Scope::File,
    offer: |context| place(context).map(|_| "Go to what is irregular".to_owned()),
    compute: Compute::Command(|context, _| place(context).map(Outcome::Reveal)),
};

fn place(context: &Context<'_>) -> Result<Span, String> {
    let all = context.document.structure().into_iter().flat_map(|it| &it.irregularities);
    let mut spans = all.map(|it| context.document.item_span(ItemId(it.clause.index())));
    let next = spans.clone().find(|span| span.end >= context.range.start);
    next.or(spans.next()).ok_or_else(|| "Nothing irregular has been found.".to_owned())
}
