//! `cnfls generate`.

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use super::CommandResult;
use crate::logic::generate::{Generator, fresh_seed};
use crate::syntax::dimacs;

/// Print a random k-CNF or a pigeonhole formula as DIMACS
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls generate random -k 3 -n 100 -m 425 --seed 1 > random.cnf
  cnfls generate pigeonhole 6 | cnfls solve -")]
pub(super) struct Args {
    #[command(subcommand)]
    family: Family,
}

#[derive(clap::Subcommand)]
enum Family {
    /// M clauses, each of K different variables out of N, with uniform signs
    Random {
        /// Literals in each clause
        #[arg(short, default_value_t = 3)]
        k: usize,
        /// Variables
        #[arg(short)]
        n: usize,
        /// Clauses
        #[arg(short)]
        m: usize,
        /// With one seed the file is always the same [default: a fresh one, noted in a comment]
        #[arg(long, value_name = "S")]
        seed: Option<u64>,
    },
    /// One pigeon more than there are holes, and no two in one hole: unsatisfiable
    Pigeonhole {
        /// How many holes
        holes: usize,
    },
}

pub(super) fn run(args: Args) -> CommandResult {
    let generator = match args.family {
        Family::Random { k, n, m, seed } => {
            Generator::random(k, n, m, seed.unwrap_or_else(fresh_seed))?
        }
        Family::Pigeonhole { holes } => Generator::pigeonhole(holes)?,
    };
    let mut out = BufWriter::new(std::io::stdout().lock());
    dimacs::write_generated(&mut out, generator)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
