//! `cnfls interpolate`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::apply::write_trace;
use super::progress::{Limits, during, no_result};
use super::{CommandResult, input};
use crate::ide::actions::clauses::Explanation;
use crate::ide::actions::clauses::interpolate::{Cut, Found, Sides};
use crate::logic::Lit;
use crate::syntax::{Language, Parse};

/// As `cnfls solve` has it.
const SATISFIABLE: u8 = 10;

/// Print a Craig interpolant: it follows from A, contradicts B, and has only shared variables
#[derive(clap::Args)]
#[command(
    after_help = "Two DIMACS files share variables by number, and other files by name. When A and B are
satisfiable together, a model is printed instead, and the exit status is 10.

Examples:
  cnfls interpolate a.cnf b.cnf --trace
  cnfls interpolate premises-and-goal.formula"
)]
pub struct Args {
    /// The file whose format the interpolant takes, or - for standard input
    a: PathBuf,
    /// The other file; without it, B is the negation of A's goal
    b: Option<PathBuf>,
    /// Explain each step, in comments before the result
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let a = input::read_for(&args.a, |_| true)?;
    let mut has_numbers = a.document.language() == Language::Dimacs;
    let sides = match &args.b {
        Some(b) if a.is_standard_input() && *b == args.a => {
            Err("only one file can be standard input")?
        }
        Some(b) => {
            let b = input::read(b)?;
            for file in [&a, &b] {
                if matches!(file.document.parse(), Parse::Formula(parse) if !parse.goals().is_empty())
                {
                    eprintln!(
                        "cnfls: Only the premises of {} count here, not its goals.",
                        file.name
                    );
                }
            }
            has_numbers &= b.document.language() == Language::Dimacs;
            Sides::of_files(&a.document, &b.document)?
        }
        None => {
            let no_goal = |_| "give a second file, or one with exactly one goal";
            Sides::of_cut(&a.document, Cut::only_goal(&a.document).map_err(no_goal)?)?
        }
    };
    let mut explanation = args.trace.then(Explanation::default);
    let budget = args.limits.budget();
    let found = match during("Interpolating", &budget, |budget| {
        sides.interpolate(budget, explanation.as_mut())
    }) {
        Err(reason) if budget.check().is_err() => return Ok(no_result(reason)),
        found => found?,
    };
    let mut out = io::stdout().lock();
    if let Some(explanation) = &explanation {
        write_trace(&mut out, &a.document, explanation)?;
    }
    let model = match found {
        Found::Interpolant(text) => {
            out.write_all(&a.encoded(&text))?;
            return Ok(ExitCode::SUCCESS);
        }
        Found::Model(model) => model,
    };
    eprintln!("cnfls: There is no interpolant: A and B are satisfiable together.");
    let word = |lit: &Lit| match has_numbers {
        true => format!("{lit} "),
        false => sides.names().lit_with(*lit, "-") + " ",
    };
    writeln!(out, "s SATISFIABLE\nv {}0", model.iter().map(word).collect::<String>())?;
    Ok(ExitCode::from(SATISFIABLE))
}
