//! `cnfls verify`.

use std::path::PathBuf;

use super::CommandResult;
use super::progress::during;
use super::question::Question;
use crate::document::claim;
use crate::ide::answers::Verification;

/// Check a solver's answer or proof, or a solution of your own
///
/// A partial assignment is verified if it extends to a model; otherwise the clauses that rule it out
/// are shown. A claim of unsatisfiability or of an optimum is checked by solving. A DRAT or
/// LRAT proof, in text or binary, is checked step by step.
#[derive(clap::Args)]
#[command(after_help = "Exits with 0 after `s VERIFIED`, and with 1 after `s NOT VERIFIED`.

Examples:
  kissat problem.cnf | cnfls verify problem.cnf -
  cnfls verify problem.cnf minisat-result.txt
  cnfls verify problem.cnf proof.drat
  echo 'rain !wet' | cnfls verify puzzle.formula -")]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// Competition output, MiniSat's result file, literals, names or a proof; or - for standard input
    answer: PathBuf,
}

pub(super) fn run(Args { question, answer }: Args) -> CommandResult {
    question.answer(|subject| {
        let (document, answer) = (subject.document(), subject.input.and_answer(&answer)?);
        let check = |budget: &_| claim::check(answer, document, &subject.pins, budget);
        let check = during("Checking", &question.limits.budget(), check)?;
        Ok(Verification { document: document.clone(), check })
    })
}
