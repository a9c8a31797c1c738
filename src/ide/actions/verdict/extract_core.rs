//! Writes the core to a new file, with its section comments, names and source lines.

use super::common::{command, core};
use crate::document::{SectionModes, Sections, core_as_dimacs, core_as_premises};
use crate::ide::actions::{Action, Context, NewFile, Outcome, Scope};
use crate::logic::Budget;
use crate::syntax::{Dialect, Language};

pub(super) const ACTION: Action = command("extract-core", Scope::File, offer, compute);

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
    let problem = &context.snapshot.verdict.problem;
    let (extension, text) = match document.language() {
        Language::Formula => (None, core_as_premises(located, problem, document)),
        _ => (
            (document.dialect() != Dialect::Cnf).then_some("cnf"),
            core_as_dimacs(
                &located.core,
                problem,
                &Sections::new(document, &SectionModes::default()),
                document,
            ),
        ),
    };
    Ok(Outcome::NewFiles(vec![NewFile { tag: "core".to_owned(), extension, text }]))
}
