//! `cnfls core`.

use super::CommandResult;
use super::progress::during;
use super::question::Question;
use crate::analysis::verdict::SolverChoice;
use crate::document::{Options, SectionModes, Sections, Task};
use crate::ide::answers::Core;

/// Print a minimal unsatisfiable core, as DIMACS
#[derive(clap::Args)]
#[command(
    after_help = "Exits with 1 when the file is satisfiable, or when a limit ends the search; \
the smallest core found until then is still printed.

Examples:
  cnfls core timetable.cnf > core.cnf
  cnfls core sudoku.cnf --by section --format table
  cnfls core puzzle.formula --timeout 60"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// First find a minimal set of sections that clash, and then a core within them
    #[arg(long, value_name = "UNIT", value_parser = ["section"])]
    by: Option<String>,
}

pub(super) fn run(Args { question, by }: Args) -> CommandResult {
    question.answer_with(by.is_some(), |subject| {
        let (document, budget) = (subject.document(), question.limits.budget());
        let sections = Sections::new(document, &SectionModes::default());
        let options = Options {
            solve: true,
            solver: SolverChoice::PortfolioWithCores,
            core: true,
            // The search among sections ends with a minimal core of its own.
            minimize_core: by.is_none() || sections.all.is_empty(),
            ..Options::default()
        };
        let mut snapshot = subject.finished(subject.analysis(options, &budget)?, &budget);
        snapshot.verdict.sections = sections.into();
        if by.is_some() {
            let explain = |budget: &_| snapshot.verdict.by_section(document, budget);
            snapshot.verdict = during(Task::Blame.title(), &budget, explain);
        }
        Ok(Core(snapshot))
    })
}
