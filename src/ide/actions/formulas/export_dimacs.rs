//! Writes a formula file's premises to a new DIMACS file, with their names.

use super::target::parse;
use crate::ide::actions::{Action, Compute, NewFile, Outcome, Scope};
use crate::syntax::formula::Kind;

pub(super) const ACTION: Action = Action {
    id: "export-dimacs",
    kind: "refactor.extract.dimacs",
    scope: Scope::File,
    offer: |context| match parse(context)?.count(Kind::Premise) {
        0 => Err("There are no premises to export.".to_owned()),
        _ => {
            Ok("Export the premises as DIMACS, with their names (keeps the model count)".to_owned())
        }
    },
    compute: Compute::Command(|context, _| {
        let text = parse(context)?.dimacs(None).map_err(|refusal| refusal.to_string())?;
        Ok(Outcome::NewFiles(vec![NewFile { tag: String::new(), extension: Some("cnf"), text }]))
    }),
};
