//! `cnfls models`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use crate::analysis::count::{Counting, models};
use crate::cli::failure::CommandResult;
use crate::cli::progress::{Limits, during, no_result};
use crate::cli::solve::write_names;
use crate::cli::{input, warnings};
use crate::logic::words::counted;
use crate::logic::{Lit, Var};
use crate::syntax::Language;

/// List distinct models
#[derive(clap::Args)]
#[command(after_help = "Prints a line `v … 0` for each, over the projection if the file has one. \
Exits with 1 when time or memory runs out first.

Examples:
  cnfls models puzzle.formula
  cnfls models features.dimacs --limit 1000")]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    /// Stop after this many models
    #[arg(long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    limit: usize,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let document = input::read(&args.file)?.document;
    warnings::print_scope(&document);
    let counting = Counting::new(&document, &document.problem()?)?;
    let (budget, mut out) = (args.limits.budget(), io::BufWriter::new(io::stdout().lock()));
    if document.language() != Language::Dimacs {
        write_names(&mut out, &document, &Vec::from_iter(counting.variables().map(Var::positive)))?;
    }
    let (mut listed, mut written) = (0, Ok(()));
    let outcome = during("Listing models", &budget, |budget| {
        models(&counting, args.limit, budget, |lits| {
            written = write_model(&mut out, lits);
            listed += 1;
            budget.report(listed, args.limit);
            written.is_ok()
        })
    });
    written?;
    match outcome {
        Ok(true) if listed == 0 => writeln!(out, "s UNSATISFIABLE")?,
        Ok(true) => writeln!(out, "c {}, and there are no others", counted(listed, "model"))?,
        Ok(false) => writeln!(out, "c there are more models; --limit lists more")?,
        Err(_) => {}
    }
    out.flush()?;
    Ok(match outcome {
        Ok(_) => ExitCode::SUCCESS,
        Err(reason) => {
            no_result(format!("the list ends after {}, because {reason}", counted(listed, "model")))
        }
    })
}

fn write_model(out: &mut impl Write, lits: &mut dyn Iterator<Item = Lit>) -> io::Result<()> {
    write!(out, "v")?;
    for lit in lits {
        write!(out, " {lit}")?;
    }
    writeln!(out, " 0")?;
    out.flush()
}
