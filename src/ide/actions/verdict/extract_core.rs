//! Writes the core to a new file, with its names.

use super::common::{command, core};
use crate::analysis::document::{LocatedCore, core_as_dimacs};
use crate::ide::actions::{Action, Context, NewFile, Outcome, Scope};
use crate::logic::{Budget, Lit};
use crate::syntax::{Dialect, Document, Language};

pub const ACTION: Action = command("extract-core", Scope::File, offer, compute);

fn offer(context: &Context<'_>) -> Result<String, String> {
    let located = core(context)?;
    Ok(format!(
        "Extract the {} to a new file ({})",
        located.kind(),
        located.share(context.document)
    ))
}

fn compute(context: &Context<'_>, _: &Budget) -> Result<Outcome, String> {
    let (located, document) = (core(context)?, context.document);
    let as_dimacs = || core_as_dimacs(&located.core, &context.snapshot.verdict.problem);
    let (extension, text) = match document.language() {
        Language::Formula => (None, as_premises(located, document)),
        _ => ((document.dialect() != Dialect::Cnf).then_some("cnf"), as_dimacs()),
    };
    Ok(Outcome::NewFiles(vec![NewFile { tag: "core".to_owned(), extension, text }]))
}

fn as_premises(located: &LocatedCore, document: &Document) -> String {
    let source = |&item| document.text().slice(document.item_span(item)).into_owned();
    let pin = |pin: Lit| format!("{} % pinned", document.names().lit(pin));
    let lines = located.items.iter().map(source).chain(located.core.pins().map(pin));
    lines.map(|line| line + document.text().line_ending()).collect()
}
