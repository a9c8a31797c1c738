//! `cnfls optimize`.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use crate::analysis::optimum::{self, Optimum, Solution, cost_text};
use crate::cli::progress::{Limits, during, unfinished};
use crate::cli::solve::{completed, write_names, write_values};
use crate::cli::{CommandResult, input};
use crate::sat::platform::was_terminated;
use crate::syntax::Document;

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
  cnfls optimize overconstrained.cnf"
)]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let document = &input::read(&args.file)?.document;
    let (budget, mut written) = (args.limits.budget(), Ok(()));
    let optimum = during("Optimising", &budget, |budget| {
        optimum::find(document, &[], budget, |better| {
            if io::stderr().is_terminal() {
                // A cost must not land at the end of the progress line.
                console::Term::stderr().clear_line().ok();
            }
            if let Err(error) = writeln!(io::stdout(), "o {}", cost_text(&better.cost)) {
                written = Err(error);
                budget.cancel.cancel();
            }
        })
    })?;
    written?;
    let mut out = io::BufWriter::new(io::stdout().lock());
    let status = match optimum {
        Optimum::Found(best) => {
            write_solution(&mut out, document, &best, "OPTIMUM FOUND")?;
            ExitCode::from(30)
        }
        Optimum::Infeasible => {
            writeln!(out, "s UNSATISFIABLE")?;
            ExitCode::from(20)
        }
        Optimum::Unfinished { best: Some(best), lower_bound, reason } => {
            writeln!(out, "c the cost may not be the least, because {reason}")?;
            writeln!(out, "c lower bound: {}", cost_text(&lower_bound))?;
            write_solution(&mut out, document, &best, "SATISFIABLE")?;
            at_limit(10)
        }
        Optimum::Unfinished { best: None, reason, .. } => {
            writeln!(out, "c no model was found, because {reason}\ns UNKNOWN")?;
            at_limit(0)
        }
    };
    out.flush()?;
    Ok(status)
}

/// The MaxSAT Evaluation ends a run by SIGTERM, and expects the status of any other limit.
fn at_limit(status: u8) -> ExitCode {
    if was_terminated() { ExitCode::from(status) } else { unfinished(status) }
}

fn write_solution(
    out: &mut impl Write,
    document: &Document,
    solution: &Solution,
    status: &str,
) -> io::Result<()> {
    let lits = completed(document, solution.model.literals().iter().copied());
    write_names(out, document, &lits)?;
    writeln!(out, "s {status}")?;
    // Where billions of numbers are skipped, only the older format of literals stays short.
    if lits.last().is_some_and(|last| last.var().index() >= lits.len()) {
        return write_values(out, &lits);
    }
    let bits: String = lits.iter().map(|lit| if lit.is_positive() { '1' } else { '0' }).collect();
    writeln!(out, "v {bits}")
}
