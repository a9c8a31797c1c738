//! The formatter, as the fix for the layouts that some solvers refuse.

use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::syntax::{Code, Severity};

pub(super) const ACTION: Action = Action {
    id: "format",
    kind: "quickfix",
    scope: Scope::Cursor,
    offer,
    compute: Compute::Edit(|context, _| context.snapshot.document.format()),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    context.document.check()?;
    let findings = context.document.findings(50);
    if findings.of(Severity::Hint, Code::Portability).any(|hint| hint.span.meets(context.range)) {
        Ok("Format the file in portable form (keeps clauses and comments)".to_owned())
    } else {
        Err("There is no portability hint here.".to_owned())
    }
}
