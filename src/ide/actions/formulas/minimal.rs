//! Converts to the CNF or DNF with the fewest clauses or terms: `(a & b) | a` becomes `a`.

use super::target::{COUNTED_UP_TO, Targets};
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::Budget;
use crate::logic::formula::{Form, Sub};
use crate::logic::minimal::{ALWAYS_EXACT, minimize};
use crate::syntax::Edit;

pub(super) const CNF: Action = Action {
    id: "cnf-minimal",
    kind: "refactor.rewrite.cnf.minimal",
    scope: Scope::Cursor,
    offer: |context| offer(context, Form::Cnf),
    compute: Compute::Edit(|context, budget| compute(context, Form::Cnf, budget)),
};

pub(super) const DNF: Action = Action {
    id: "dnf-minimal",
    kind: "refactor.rewrite.dnf.minimal",
    scope: Scope::Cursor,
    offer: |context| offer(context, Form::Dnf),
    compute: Compute::Edit(|context, budget| compute(context, Form::Dnf, budget)),
};

fn offer(context: &Context<'_>, form: Form) -> Result<String, String> {
    let targets = Targets::at(context)?.compound()?;
    let is_small = |sub: Sub<'_>| sub.size() <= COUNTED_UP_TO && sub.vars().len() <= ALWAYS_EXACT;
    let result = match targets.all[..] {
        [(statement, node)] if is_small(statement.node(node)) => {
            let (written, budget) = (statement.node(node), Budget::unlimited());
            let minimal = minimize(written, form, &budget)?;
            if minimal.is_no_smaller_than(written, form) {
                return Err(format!("This is a minimal {} already.", form.name()));
            }
            format!(": {}", super::normal_form::size(minimal.formula.root(), form))
        }
        _ if targets.trees().all(is_small) => String::new(),
        _ => ", or else an irredundant one".to_owned(),
    };
    Ok(format!("Convert{} to a minimal {}{result} (keeps meaning)", targets.name(), form.name()))
}

fn compute(context: &Context<'_>, form: Form, budget: &Budget) -> Result<Vec<Edit>, String> {
    let targets = Targets::at(context)?;
    let edits = targets.parse.minimize(&targets.all, form, budget)?;
    if edits.is_empty() { Err(format!("No smaller {} was found.", form.name())) } else { Ok(edits) }
}
