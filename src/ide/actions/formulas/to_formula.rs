//! Writes a DIMACS or limboole file to a new formula file, with its names.

use crate::ide::actions::{Action, Compute, NewFile, Outcome, Scope};
use crate::syntax::Language;
use crate::syntax::formula::{Flavor, check_translatable, export};

pub(super) const ACTION: Action = Action {
    id: "to-formula",
    kind: "refactor.extract.formula",
    scope: Scope::File,
    offer: |context| {
        if context.document.language() == Language::Formula {
            return Err("This is a formula file already.".to_owned());
        }
        check_translatable(context.document)?;
        let kept = match context.document.counts_models() {
            true => "keeps satisfiability; drops the directives for model counters",
            false => "keeps meaning",
        };
        Ok(format!("Export as a formula file, with its names ({kept})"))
    },
    compute: Compute::Command(|context, _| {
        let text = export(context.document, Flavor::Formula)?;
        let file = NewFile { tag: String::new(), extension: Some("formula"), text };
        Ok(Outcome::NewFiles(vec![file]))
    }),
};
