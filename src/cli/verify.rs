//! `cnfls verify`.

use std::path::PathBuf;

use super::CommandResult;
use super::progress::during;
use super::question::Question;
use crate::document::claim;
use crate::ide::answers::Verification;

/// Check a solver's answer, or a solution of your own
///
/// A partial assignment is verified if it extends to a model; otherwise the clauses that rule it out
/// are shown. A claim of unsatisfiability or of an optimum is checked by solving.
#[derive(clap::Args)]
#[command(after_help = "Exits with 0 after `s VERIFIED`, and with 1 after `s NOT VERIFIED`.

Examples:
  kissat problem.cnf | cnfls verify problem.cnf -
  cnfls verify problem.cnf minisat-result.txt
  echo 'rain !wet' | cnfls verify puzzle.formula -")]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// Competition output, MiniSat's result file, literals or names; or - for standard input
    answer: PathBuf,
}

pub(super) fn run(Args { question, answer }: Args) -> CommandResult {
    question.answer(|subject| {
        let (document, text) = (subject.document(), subject.input.and_text(&answer)?);
        let check = |budget: &_| claim::check(&text, document, &subject.pins, budget);
        let check = during("Checking", &question.limits.budget(), check)?;
        Ok(Verification { document: document.clone(), check })
    })
}
