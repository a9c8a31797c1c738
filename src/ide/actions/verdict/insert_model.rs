//! Writes the model into a comment at the top of the file.

use super::common::KIND;
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::ide::verdict::value_lines;
use crate::logic::Budget;
use crate::syntax::{Edit, Language};

pub(super) const ACTION: Action = Action {
    id: "insert-model",
    kind: KIND,
    scope: Scope::Palette,
    offer,
    compute: Compute::Edit(compute),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    match context.snapshot.verdict.has_model() {
        true => Ok("Insert the model as a comment".to_owned()),
        false => Err("There is no model to insert.".to_owned()),
    }
}

fn compute(context: &Context<'_>, _: &Budget) -> Result<Vec<Edit>, String> {
    let (verdict, document) = (&context.snapshot.verdict, context.document);
    let model = &verdict.satisfied().expect("the offer has checked it").model;
    let lits = verdict.problem.visible(model);
    let (mark, lines) = match document.language() {
        Language::Dimacs => ("c", value_lines(lits.map(|lit| lit.to_string()).chain(["0".into()]))),
        _ => ("%", value_lines(lits.map(|lit| document.names().lit(lit)))),
    };
    // The top is the one place where every solver accepts a comment.
    let text = document.text();
    let comment: String =
        lines.iter().map(|line| format!("{mark} {line}{}", text.line_ending())).collect();
    Ok(vec![Edit::insert(text.start(), comment)])
}
