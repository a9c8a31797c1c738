//! `cnfls fmt`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use super::{CommandResult, input};
use crate::syntax::Intent;

/// Print a file in the portable form that every solver reads
///
/// One header with exact counts, a clause a line, comments kept, and clauses and literals in their
/// order. A file with errors is not formatted.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls fmt uf20-01.cnf | kissat
  cnfls fmt --write puzzle.formula")]
pub(super) struct Args {
    /// `-` is standard input
    file: PathBuf,
    /// Replace the file instead of printing
    #[arg(long, short)]
    write: bool,
}

pub(super) fn run(args: Args) -> CommandResult {
    let mut input = input::read_for(&args.file, |_| false)?;
    let edits = input.document.format()?;
    let formatted = input.document.verify(&edits, Intent::Layout).map_err(String::from)?;
    if !args.write || input.is_standard_input() {
        std::io::stdout().write_all(&input.encoded(&formatted.text().to_string()))?;
    } else if !edits.is_empty() {
        input.overwrite(formatted)?;
    }
    Ok(ExitCode::SUCCESS)
}
