//! Shows a DIMACS file as the rules that made it.

use crate::ide::actions::{Action, Compute, NewFile, Outcome, Scope};
use crate::ide::answers::Rules;
use crate::logic::words::counted;

pub(super) const ACTION: Action = Action {
    id: "show-rules",
    kind: "refactor.rules",
    scope: Scope::File,
    offer: |context| {
        Rules::check(context.document)?;
        match context.document.structure().map_or(0, |structure| structure.rules.len()) {
            0 => Err("No rules have been found in this file.".to_owned()),
            rules => Ok(format!("Show this file as {}", counted(rules, "rule"))),
        }
    },
    compute: Compute::Command(|context, budget| {
        let text = Rules::ask(context.document, &[], budget)?.text()?;
        Ok(Outcome::Show(NewFile { tag: "rules".to_owned(), extension: Some("formula"), text }))
    }),
};
