//! `cnfls core`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::progress::{Limits, during, no_result};
use super::{CommandResult, input};
use crate::analysis::core;
use crate::analysis::document::{LocatedCore, core_as_dimacs};
use crate::sat::Query;
use crate::syntax::Dialect;

/// Print a minimal unsatisfiable core, as DIMACS
#[derive(clap::Args)]
#[command(
    after_help = "Exits with 1 when the file is satisfiable, or when a limit ends the search; \
the smallest core found until then is still printed.

Examples:
  cnfls core timetable.cnf > core.cnf
  cnfls core puzzle.formula --timeout 60"
)]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let input = input::read(&args.file)?;
    let (problem, budget) = (input.document.problem()?, args.limits.budget());
    let mut query = Query::new(problem);
    let mut core = match during("Solving", &budget, |budget| core::find(&mut query, budget)) {
        Ok(Some(core)) => core,
        Ok(None) => {
            return Ok(no_result(format!("{} is satisfiable, so it has no core", input.name)));
        }
        Err(reason) => return Ok(no_result(format!("no core was found, because {reason}"))),
    };
    let shrunk = during("Shrinking the core", &budget, |budget| {
        core::minimize(&mut query, &core.clone(), budget, |smaller| core = smaller)
    });
    let located = LocatedCore::new(shrunk.clone().unwrap_or(core), &query.problem, &input.document);

    let mut out = io::BufWriter::new(io::stdout().lock());
    writeln!(out, "c {}: {}", located.kind(), located.share(&input.document))?;
    let lines = located.items.iter().map(|&item| input.document.item_line(item) + 1);
    // Where the core is not of plain clauses, the clauses alone would not lead back to the file.
    if input.document.dialect() != Dialect::Cnf {
        let lines: Vec<String> = lines.map(|line| line.to_string()).collect();
        lines.chunks(12).try_for_each(|some| writeln!(out, "c from lines {}", some.join(", ")))?;
    }
    out.write_all(&input.encoded(&core_as_dimacs(&located.core, &query.problem)))?;
    out.flush()?;
    Ok(match shrunk {
        Ok(_) => ExitCode::SUCCESS,
        Err(reason) => no_result(format!("the core may not be minimal, because {reason}")),
    })
}
