//! `cnfls valid`.

use super::CommandResult;
use super::progress::during;
use super::question::Question;
use crate::ide::answers::Validity;

/// Say whether a file is true under every assignment, or print a counterexample and exit with 1
///
/// With goals, the question is whether the premises imply them all.
#[derive(clap::Args)]
#[command(after_help = "Example:
  echo '(a -> b) | (b -> a)' | cnfls valid -")]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
}

pub(super) fn run(Args { question }: Args) -> CommandResult {
    question.answer(|subject| {
        let search = |budget: &_| Validity::ask(subject.document(), &subject.pins, budget);
        Ok(during("Seeking a counterexample", &question.limits.budget(), search)?)
    })
}
