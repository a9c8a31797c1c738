//! Writes a file that has names in place of numbers to a new formula file.

use crate::ide::actions::{Action, Compute, NewFile, Outcome, Scope};
use crate::syntax::named_clauses;

pub(super) const ACTION: Action = Action {
    id: "names-to-formula",
    kind: "quickfix",
    scope: Scope::Cursor,
    offer: |context| match context.document.has_named_clauses() {
        true => Ok("Make a formula file of it".to_owned()),
        false => Err("This is no DIMACS file with names in place of numbers.".to_owned()),
    },
    compute: Compute::Command(|context, _| {
        let text = named_clauses::formula_file(context.document.text())?;
        let file = NewFile { tag: String::new(), extension: Some("formula"), text };
        Ok(Outcome::NewFiles(vec![file]))
    }),
};
