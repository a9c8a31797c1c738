//! `cnfls core`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::progress::{Limits, during, no_result};
use super::{CommandResult, input, warnings};
use crate::analysis::core;
use crate::analysis::document::{
    LocatedCore, SectionModes, Sections, bare_core, by_section, core_as_dimacs,
};
use crate::sat::Query;
use crate::syntax::{Dialect, Document};
use std::collections::BTreeSet;

/// Print a minimal unsatisfiable core, as DIMACS
#[derive(clap::Args)]
#[command(
    after_help = "Exits with 1 when the file is satisfiable, or when a limit ends the search; \
the smallest core found until then is still printed.

Examples:
  cnfls core timetable.cnf > core.cnf
  cnfls core sudoku.cnf --by section
  cnfls core puzzle.formula --timeout 60"
)]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    /// First find a minimal set of sections that clash, and then a core within them
    #[arg(long, value_name = "UNIT", value_parser = ["section"])]
    by: Option<String>,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let input = input::read(&args.file)?;
    warnings::print_scope(&input.document);
    let (problem, budget) = (input.document.problem()?, args.limits.budget());
    let mut query = Query::new(problem);
    let mut core = match during("Solving", &budget, |budget| core::find(&mut query, budget)) {
        Ok(Some(core)) => core,
        Ok(None) => {
            return Ok(no_result(format!("{} is satisfiable, so it has no core", input.name)));
        }
        Err(reason) => return Ok(no_result(format!("no core was found, because {reason}"))),
    };
    let sections = Sections::new(&input.document, &SectionModes::default());
    let shrunk = during("Shrinking the core", &budget, |budget| match args.by {
        Some(_) => by_section(&query.problem, &[], &sections, &core, budget),
        None => core::minimize(&mut query, &core.clone(), budget, |smaller| core = smaller),
    });
    let located = LocatedCore::new(shrunk.clone().unwrap_or(core), &query.problem, &input.document);

    let mut out = io::BufWriter::new(io::stdout().lock());
    if args.by.is_some() {
        out.write_all(&input.encoded(&blamed_sections(&located, &sections, &input.document)))?;
    }
    writeln!(out, "c {}: {}", located.kind(), located.share(&input.document))?;
    located.sentence(&input.document).iter().try_for_each(|it| writeln!(out, "c {it}"))?;
    let lines = located.items.iter().map(|&item| input.document.item_line(item) + 1);
    // Where the core is not of plain clauses, the clauses alone would not lead back to the file.
    if input.document.dialect() != Dialect::Cnf {
        let lines: Vec<String> = lines.map(|line| line.to_string()).collect();
        lines.chunks(12).try_for_each(|some| writeln!(out, "c from lines {}", some.join(", ")))?;
    }
    for name in located.members.iter().filter_map(|member| member.name(&input.document)) {
        out.write_all(&input.encoded(&format!("c from {name}\n")))?;
    }
    // The core of a file without sections stays a bare list of clauses, as scripts expect it.
    let text = match args.by.is_none() && sections.all.is_empty() {
        true => bare_core(&located.core, &query.problem),
        false => core_as_dimacs(&located.core, &query.problem, &sections, &input.document),
    };
    out.write_all(&input.encoded(&text))?;
    out.flush()?;
    Ok(match shrunk {
        Ok(_) => ExitCode::SUCCESS,
        Err(reason) => no_result(format!("the core may not be minimal, because {reason}")),
    })
}

fn blamed_sections(located: &LocatedCore, sections: &Sections, document: &Document) -> String {
    let blamed: BTreeSet<_> = located.items.iter().map(|&item| sections.of_item(item)).collect();
    let line = |index: Option<usize>| match index.map(|index| &sections.all[index].0) {
        Some(it) => format!("c section {}: {}\n", document.text().line_of(it.start) + 1, it.title),
        None => "c some of the core lies outside all sections\n".to_owned(),
    };
    blamed.into_iter().map(line).collect()
}
