//! Assumes a value for a variable, without changing the file.

use super::common::{KIND, variable};
use crate::document::{Request, State};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::syntax::Dialect;

pub(super) const TRUE: Action = action::<true>("pin-true");
pub(super) const FALSE: Action = action::<false>("pin-false");

const fn action<const VALUE: bool>(id: &'static str) -> Action {
    let compute = Compute::Command(|context, _| {
        Ok(Outcome::Solver(Request::Pin(variable(context)?, Some(VALUE))))
    });
    Action { id, kind: KIND, scope: Scope::Cursor, offer: |context| offer(context, VALUE), compute }
}

fn offer(context: &Context<'_>, value: bool) -> Result<String, String> {
    context.document.check()?;
    let (var, verdict) = (variable(context)?, &context.snapshot.verdict);
    let name = context.document.shown_names().var(var);
    match &verdict.state {
        State::Absent(reason) => Err(reason.clone()),
        _ if context.document.dialect() == Dialect::Qdimacs => {
            Err("A pin has no clear meaning under quantifiers.".to_owned())
        }
        _ if verdict.held_pins.value(context.document, var) == Some(value) => {
            Err(format!("{name} is pinned {value} already."))
        }
        _ => Ok(format!("Pin {name} to {value} (the file stays as it is)")),
    }
}
