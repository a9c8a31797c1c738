//! `cnfls backbone`.

use super::CommandResult;
use super::arguments::Scope;
use super::question::Question;
use crate::document::Options;
use crate::ide::answers::Backbone;

/// Print the literals that are true in every model
#[derive(clap::Args)]
#[command(
    after_help = "Prints a line `b LIT` for each, and then `b 0`. Exits with 1 when the file \
is unsatisfiable, or when a limit ends the search.

Examples:
  cnfls backbone features.dimacs --names
  cnfls backbone features.dimacs --assume USB --format table
  cnfls backbone puzzle.formula"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// Print names instead of numbers, where the file has them
    #[arg(long)]
    names: bool,
    #[command(flatten)]
    scope: Scope,
}

pub(super) fn run(Args { question, names, scope }: Args) -> CommandResult {
    question.answer_with(scope.main, |subject| {
        let options = Options { solve: true, backbone: true, ..Options::default() };
        let budget = question.limits.budget();
        let snapshot = subject.finished(subject.analysis(options, &budget)?, &budget);
        Ok(Backbone { snapshot, over: scope.over(), is_by_name: names })
    })
}
