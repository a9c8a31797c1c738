//! `cnfls cubes`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;

use super::CommandResult;
use super::progress::{self, Limits};
use crate::engines::lookahead::{self, CubeLimits};
use crate::ide::answers;
use crate::logic::dimacs_lines::clause_text;
use crate::logic::words::counted;
use crate::syntax::dimacs::print;

const DEFAULT_COUNT: usize = 256;
/// All cubes are held in memory.
const MAX_DEPTH_ALONE: usize = 20;
const MAX_COUNT: u32 = 1 << MAX_DEPTH_ALONE;

/// Split a file into look-ahead cubes, as iCNF for a cube-and-conquer solver
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls cubes hard.cnf --count 1000 > hard.icnf
  cnfls cubes hard.cnf --depth 8 | cadical")]
pub(super) struct Args {
    /// The file to split, or - for standard input
    file: PathBuf,
    /// The most cubes [default: 256, or with --depth as many as it allows]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_COUNT)))]
    count: Option<u32>,
    /// The most literals in a cube
    #[arg(long, value_name = "D")]
    depth: Option<usize>,
    #[command(flatten)]
    limits: Limits,
}

pub(super) fn run(args: Args) -> CommandResult {
    let count = match (args.count, args.depth) {
        (Some(count), _) => count as usize,
        (None, None) => DEFAULT_COUNT,
        (None, Some(depth @ ..=MAX_DEPTH_ALONE)) => 1 << depth,
        (None, Some(depth)) => {
            let cause = format!("a depth of {depth} allows more than {MAX_COUNT} cubes");
            return Err(format!("{cause}; add --count").into());
        }
    };
    let limits = CubeLimits { count, depth: args.depth.unwrap_or(usize::MAX) };
    let document = args.limits.read(&args.file)?.document;
    answers::scope(&document).iter().for_each(|scope| eprintln!("cnfls: {scope}"));
    if document.counts_models() {
        eprintln!("cnfls: the result leaves out the file's counting directives");
    }
    let problem = Arc::new(document.problem()?);
    let budget = args.limits.budget();
    let split = progress::during("Splitting", &budget, |budget| {
        lookahead::cubes(problem.clone(), limits, budget, |done| budget.report(done, count))
    });
    if let Some(interrupt) = split.interrupt {
        let cubes = counted(split.cubes.len(), "cube");
        eprintln!("cnfls: stopped at {cubes}, because {interrupt}; no model is left out");
    }
    let mut out = BufWriter::new(io::stdout().lock());
    for line in print(&problem.cnf, &problem.names).lines() {
        writeln!(out, "{}", if line.starts_with("p cnf ") { "p inccnf" } else { line })?;
    }
    for cube in &split.cubes {
        writeln!(out, "a {}", clause_text(cube))?;
    }
    out.flush()?;
    Ok(progress::unfinished(0))
}
