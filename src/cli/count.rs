//! `cnfls count`.

use super::CommandResult;
use super::arguments::Scope;
use super::progress::during;
use super::question::Question;
use crate::ide::answers::ModelCount;

/// Count the models exactly
#[derive(clap::Args)]
#[command(
    after_help = "Prints what the Model Counting Competition asks for, and heeds `c p show`, \
`c p weight` and `c MUST MULTIPLY BY` lines. Exits with 1 when a limit ends the count, after printing a lower bound.

Examples:
  cnfls count features.dimacs --main
  cnfls count puzzle.formula --shares --format json"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// Also give, for each variable, the count with it true
    #[arg(long)]
    shares: bool,
    #[command(flatten)]
    scope: Scope,
}

pub(super) fn run(Args { question, shares, scope }: Args) -> CommandResult {
    question.answer_with(scope.main, |subject| {
        let count = |budget: &_| {
            ModelCount::ask(subject.document(), &subject.pins, scope.over(), shares, budget)
        };
        Ok(during("Counting", &question.limits.budget(), count)?)
    })
}
