//! `cnfls optimize`.

use std::io::{self, IsTerminal, Write};

use super::progress::during;
use super::question::Question;
use super::{CommandResult, Format};
use crate::document::optimum;
use crate::ide::Snapshot;
use crate::ide::answers::Optimum;
use crate::logic::cost_text;

/// Find a model of least cost, and print it in the MaxSAT Evaluation's format
///
/// In a file without weights, every clause or premise is soft and costs 1.
#[derive(clap::Args)]
#[command(
    after_help = "Exits with 30 for an optimum, and 20 if the hard clauses are unsatisfiable. \
At a limit or on SIGTERM it prints the best model so far and exits with 10, or with 0 if there is \
none yet.

Examples:
  cnfls optimize schedule.wcnf --timeout 60
  cnfls optimize overconstrained.cnf --format table"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
}

pub(super) fn run(Args { question }: Args) -> CommandResult {
    question.answer(|subject| {
        let (document, mut written) = (subject.document(), Ok(()));
        let verdict = during("Optimising", &question.limits.budget(), |budget| {
            optimum(document, &subject.pins, budget, |cost| {
                if question.terms.format == Format::Text && written.is_ok() {
                    written = write_cost(&cost_text(cost)).inspect_err(|_| budget.cancel.cancel());
                }
            })
        })?;
        written?;
        Ok(Optimum(Snapshot { verdict, ..Snapshot::new(document.clone()) }))
    })
}

fn write_cost(cost: &str) -> io::Result<()> {
    if io::stderr().is_terminal() {
        // A cost must not land at the end of the progress line.
        console::Term::stderr().clear_line().ok();
    }
    writeln!(io::stdout(), "o {cost}")
}
