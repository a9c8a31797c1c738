//! `cnfls backbone`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::progress::{Limits, during, no_result};
use super::solve::write_names;
use super::{CommandResult, input, warnings};
use crate::analysis::backbone;
use crate::analysis::verdict::{Plan, decide};
use crate::logic::{Answer, Lit};
use crate::sat::Query;

/// Print the literals that are true in every model
#[derive(clap::Args)]
#[command(
    after_help = "Prints a line `b LIT` for each, and then `b 0`. Exits with 1 when the file \
is unsatisfiable, or when a limit ends the search.

Examples:
  cnfls backbone features.dimacs --names
  cnfls backbone puzzle.formula"
)]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    /// Print names instead of numbers, where the file has them
    #[arg(long)]
    names: bool,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let input = input::read(&args.file)?;
    warnings::print_scope(&input.document);
    let (problem, budget) = (input.document.problem()?, args.limits.budget());
    let mut query = Query::new(problem);
    let decision = during("Solving", &budget, |budget| decide(&mut query, Plan::default(), budget));
    let forced = match decision.answer {
        Answer::Sat(model) => during("Finding forced variables", &budget, |budget| {
            backbone::find(&mut query, &model, budget)
        }),
        Answer::Unsat => {
            return Ok(no_result(format!(
                "{} is unsatisfiable, so it has no backbone",
                input.name
            )));
        }
        Answer::Unknown(reason) => Err(reason),
    };
    let forced = match forced {
        Ok(forced) => forced,
        Err(reason) => return Ok(no_result(format!("no backbone was found, because {reason}"))),
    };
    let mut out = io::BufWriter::new(io::stdout().lock());
    if args.names {
        let names = input.document.names();
        let name = |lit: Lit| format!("b {}\n", names.lit_with(lit, "-"));
        query
            .problem
            .visible(&forced)
            .try_for_each(|lit| out.write_all(&input.encoded(&name(lit))))?;
    } else {
        write_names(&mut out, &input.document, forced.literals())?;
        forced.literals().iter().try_for_each(|lit| writeln!(out, "b {lit}"))?;
    }
    writeln!(out, "b 0")?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
