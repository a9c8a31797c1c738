//! `cnfls structure`.

use super::progress::during;
use super::question::Question;
use super::{CommandResult, Format};
use crate::document::Task;
use crate::ide::answers::Rules;

/// Print a DIMACS file as the few rules that made it
///
/// The result is a formula file with the same solutions over the main variables.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls structure sudoku.cnf
  cnfls structure roster.cnf --format table")]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
}

pub(super) fn run(Args { question }: Args) -> CommandResult {
    question.answer(|subject| {
        let ask = |budget: &_| Rules::ask(subject.document(), &subject.pins, budget);
        let rules = during(Task::Structure.title(), &question.limits.budget(), ask)?;
        if question.terms.format == Format::Text {
            rules.file()?;
        }
        Ok(rules)
    })
}
