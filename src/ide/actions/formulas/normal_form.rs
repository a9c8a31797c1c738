//! Converts to CNF, NNF or DNF by equivalences: `a -> b & c` becomes `(!a | b) & (!a | c)`.

use super::target::{COUNTED_UP_TO, Targets};
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::formula::{Form, Method, Sub};
use crate::logic::words::counted;

macro_rules! action {
    ($id:literal, $kind:literal, $form:expr) => {
        Action {
            id: $id,
            kind: $kind,
            scope: Scope::Cursor,
            offer: |context| offer(context, $form),
            compute: Compute::Edit(|context, _| {
                Targets::at(context)?.convert(Method::Equivalent($form))
            }),
        }
    };
}

pub(super) const CNF: Action =
    action!("cnf-equivalent", "refactor.rewrite.cnf.equivalent", Form::Cnf);
pub(super) const NNF: Action = action!("nnf", "refactor.rewrite.nnf", Form::Nnf);
pub(super) const DNF: Action = action!("dnf", "refactor.rewrite.dnf", Form::Dnf);

fn offer(context: &Context<'_>, form: Form) -> Result<String, String> {
    let targets = Targets::at(context)?;
    let already = || format!("This is in {} already.", form.name());
    let result = match targets.all[..] {
        [(statement, node)] => {
            format!(": {}", result(statement.node(node), form).ok_or_else(already)?)
        }
        _ if targets.trees().all(|tree| tree.is_in(form)) => return Err(already()),
        _ => String::new(),
    };
    let method = Method::Equivalent(form);
    Ok(format!("Convert{} to {}{result} ({})", targets.name(), method.goal(), method.keeps()))
}

/// The size of the result, or `None` if nothing would change.
fn result(sub: Sub<'_>, form: Form) -> Option<String> {
    match sub.check_size(form) {
        Err(refusal) => Some(format!("{}, past the limit", refusal.size.in_words(form))),
        Ok(size) if size.literals + sub.size() as f64 > COUNTED_UP_TO as f64 => {
            (!sub.is_in(form)).then(|| size.in_words(form))
        }
        Ok(_) => {
            let normal = sub.normal_form(form).ok().filter(|new| !new.root().reads_like(sub))?;
            Some(self::size(normal.root(), form))
        }
    }
}

/// `3 clauses`, or `always true`.
pub(super) fn size(normal: Sub<'_>, form: Form) -> String {
    match normal.occurrences().next() {
        Some(_) => counted(form.measure(normal), form.unit()),
        None => format!("always {}", normal.evaluate(|_| false)),
    }
}
