//! `cnfls interpolate`.

use std::path::PathBuf;

use super::CommandResult;
use super::input::Input;
use super::progress::during;
use super::question::Question;
use crate::ide::actions::clauses::interpolate::{Cut, Sides};
use crate::ide::answers::Interpolant;
use crate::syntax::Language;

/// Print a Craig interpolant: it follows from A, contradicts B, and has only shared variables
#[derive(clap::Args)]
#[command(
    after_help = "Two DIMACS files share variables by number, and other files by name. FILE is A, whose
format the interpolant takes. When A and B are satisfiable together, a model is printed instead, and the exit status is 10.

Examples:
  cnfls interpolate a.cnf b.cnf --trace
  cnfls interpolate premises-and-goal.formula"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// The other file; without it, B is the negation of A's goal
    b: Option<PathBuf>,
    /// Explain each step, in comments before the result
    #[arg(long)]
    trace: bool,
}

pub(super) fn run(Args { question, b, trace }: Args) -> CommandResult {
    question.answer(|subject| {
        let (a, b) = (&subject.input, b.map(|b| subject.input.and_file(&b)).transpose()?);
        let files = || [a].into_iter().chain(&b);
        let sides = match &b {
            Some(b) => {
                for Input { name, .. } in files().filter(|it| !it.document.goals().is_empty()) {
                    eprintln!("cnfls: Only the premises of {name} count here, not its goals.");
                }
                Sides::of_files(&a.document, &b.document)?
            }
            None => {
                let no_goal = |_| "give a second file, or one with exactly one goal";
                Sides::of_cut(&a.document, Cut::only_goal(&a.document).map_err(no_goal)?)?
            }
        };
        let has_numbers = files().all(|file| file.document.language() == Language::Dimacs);
        let sides = sides.pinned(&subject.pins);
        let ask = |budget: &_| Interpolant::ask(sides, has_numbers, trace, budget);
        Ok(during("Interpolating", &question.limits.budget(), ask)?)
    })
}
