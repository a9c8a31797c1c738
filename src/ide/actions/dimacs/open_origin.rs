//! Opens the line of the script that made the clause under the cursor.

use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::words::shortened;
use crate::syntax::Origin;

pub(super) const ACTION: Action = Action {
    id: "open-origin",
    kind: "refactor.rules",
    scope: Scope::Cursor,
    offer: |context| Ok(format!("Open {}", shortened(&origin(context)?.to_string(), 60))),
    compute: Compute::Command(|context, _| origin(context).map(Outcome::Open)),
};

fn origin(context: &Context<'_>) -> Result<Origin, String> {
    let found = context.document.dimacs().and_then(|parse| parse.origin_at(context.range.start));
    found.map(|it| it.1).ok_or_else(|| "No `c at` comment says where this was made.".to_owned())
}
