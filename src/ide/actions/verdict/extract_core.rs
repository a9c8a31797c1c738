//! Writes the core to a new file, with its names.

use super::{KIND, core};
use crate::ide::actions::{Action, Compute, Context, NewFile, Outcome, Scope};
use crate::ide::verdict::{Cited, core_as_dimacs};
use crate::logic::{Budget, Lit};
use crate::syntax::{Document, Language};

pub const ACTION: Action = Action {
    id: "extract-core",
    kind: KIND,
    scope: Scope::File,
    offer,
    compute: Compute::Command(compute),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let cited = core(context)?;
    Ok(format!("Extract the {} to a new file ({})", cited.kind(), cited.share(context.document)))
}

fn compute(context: &Context<'_>, _: &Budget) -> Result<Outcome, String> {
    let (cited, document) = (core(context)?, context.document);
    let as_dimacs = || core_as_dimacs(&cited.core, &context.snapshot.verdict.problem);
    let (extension, text) = match document.language() {
        Language::Formula => (None, as_premises(cited, document)),
        _ => ((document.dialect() != "cnf").then_some("cnf"), as_dimacs()),
    };
    Ok(Outcome::NewFiles(vec![NewFile { tag: "core".to_owned(), extension, text }]))
}

fn as_premises(cited: &Cited, document: &Document) -> String {
    let source = |&item| document.text().slice(document.item_span(item)).into_owned();
    let pin = |pin: Lit| format!("{} % pinned", document.names().lit(pin));
    let lines = cited.items.iter().map(source).chain(cited.core.pins().map(pin));
    lines.map(|line| line + document.text().line_ending()).collect()
}
