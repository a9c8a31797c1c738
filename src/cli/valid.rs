//! `cnfls valid`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::convert::as_formulas;
use super::progress::{Limits, during, unfinished};
use super::{CommandResult, input};
use crate::analysis::document::counterexample_to_claim;
use crate::analysis::validity;
use crate::analysis::verify::goal_violation;
use crate::logic::{Budget, ItemId, Model};
use crate::syntax::Document;
use crate::syntax::formula::OtherReading;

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
    let parse = as_formulas(&input::read_for(&args.file, OtherReading::changes_claim)?.document)?;
    let search = |budget: &Budget| counterexample_to_claim(&parse, budget);
    let found = match during("Seeking a counterexample", &args.limits.budget(), search) {
        Ok(found) => found,
        Err(reason) => {
            eprintln!("cnfls: there is no answer, because {reason}");
            // Status 1 would say "not valid".
            return Ok(unfinished(2));
        }
    };
    if let Some(model) = found.as_ref().filter(|_| parse.has_templates()) {
        name_failing_instance(&Document::of_formulas(parse.clone()), model);
    }
    let mut out = BufWriter::new(std::io::stdout().lock());
    writeln!(out, "{}", if found.is_some() { "not valid" } else { "valid" })?;
    for value in found.iter().flat_map(|model| validity::values(model, parse.names())) {
        writeln!(out, "{value}")?;
    }
    out.flush()?;
    Ok(ExitCode::from(u8::from(found.is_some())))
}

/// Says which instance the values make false, since a template can have thousands.
fn name_failing_instance(document: &Document, counterexample: &Model) {
    let failure = (0..document.item_count()).map(ItemId).find_map(|item| {
        Some((item, goal_violation(document, item, counterexample)?.instances()?))
    });
    if let Some((item, instances)) = failure {
        eprintln!("cnfls: line {} fails with {instances}", document.item_line(item) + 1);
    }
}
