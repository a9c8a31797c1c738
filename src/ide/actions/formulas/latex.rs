//! Shows the selected statements, or else the whole file, as LaTeX.

use super::target::{parse, statements};
use crate::ide::actions::{Action, Compute, Context, NewFile, Outcome, Scope};
use crate::logic::words::counted;
use crate::syntax::formula::Parse;

const KIND: &str = "source.latex";

pub(super) const STATEMENTS: Action = Action {
    id: "latex",
    kind: KIND,
    scope: Scope::Cursor,
    offer: |context| match statements(context)?.len() {
        0 => Err("Put the cursor on a statement.".to_owned()),
        1 => Ok("Write the statement as LaTeX".to_owned()),
        count => Ok(format!("Write {} as LaTeX", counted(count, "statement"))),
    },
    compute: Compute::Command(|context, _| {
        Ok(shown(Parse::latex(statements(context)?.into_iter())))
    }),
};

pub(super) const FILE: Action = Action {
    id: "latex-file",
    kind: KIND,
    scope: Scope::Palette,
    offer: offer_on_file,
    compute: Compute::Command(|context, _| Ok(shown(Parse::latex(parse(context)?.statements())))),
};

fn offer_on_file(context: &Context<'_>) -> Result<String, String> {
    match parse(context)?.statement_count() {
        0 => Err("The file has no statements.".to_owned()),
        _ => Ok("Write the file as LaTeX".to_owned()),
    }
}

fn shown(text: String) -> Outcome {
    Outcome::Show(NewFile { tag: String::new(), extension: Some("tex"), text })
}
