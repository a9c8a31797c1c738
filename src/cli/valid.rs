//! `cnfls valid`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::convert::as_formulas;
use super::progress::{Limits, during, unfinished};
use super::{CommandResult, input};
use crate::analysis::document::counterexample_to_claim;
use crate::analysis::validity;
use crate::logic::Budget;

/// Say whether a file is true under every assignment, or print a counterexample and exit with 1
///
/// With goals, the question is whether the premises imply them all.
#[derive(clap::Args)]
#[command(after_help = "Example:
  echo '(a -> b) | (b -> a)' | cnfls valid -")]
pub struct Args {
    /// A formula, limboole or DIMACS file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let parse = as_formulas(&input::read(&args.file)?.document)?;
    let search = |budget: &Budget| counterexample_to_claim(&parse, budget);
    let found = match during("Seeking a counterexample", &args.limits.budget(), search) {
        Ok(found) => found,
        Err(reason) => {
            eprintln!("cnfls: there is no answer, because {reason}");
            // Status 1 would say "not valid".
            return Ok(unfinished(2));
        }
    };
    let mut out = BufWriter::new(std::io::stdout().lock());
    writeln!(out, "{}", if found.is_some() { "not valid" } else { "valid" })?;
    for value in found.iter().flat_map(|model| validity::values(model, parse.names())) {
        writeln!(out, "{value}")?;
    }
    out.flush()?;
    Ok(ExitCode::from(u8::from(found.is_some())))
}
