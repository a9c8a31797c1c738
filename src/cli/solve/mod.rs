//! `cnfls solve`.

mod output;
mod proof;
mod quantified;
mod table;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use output::Report;
pub use output::{completed, write_names, write_values};

use super::progress::{Limits, during, unfinished};
use super::{CommandResult, Failure, Format, input};
use crate::analysis::document::checked_goals;
use crate::analysis::verdict::{Plan, SolverChoice, decide};
use crate::engines::{self, learning};
use crate::logic::{Answer, Budget, EventSink, Problem};
use crate::sat::{Decision, Query};
use crate::syntax::{Dialect, Document};
use crate::workbench::narration::narrate;

const AUTO: &str = "auto";
const CDCL: &str = "cdcl";

/// Decide a file, and print the answer in the competition format
#[derive(clap::Args)]
#[command(after_help = "Exits with 10 for satisfiable, 20 for unsatisfiable and 0 for unknown.

Examples:
  cnfls solve problem.cnf.xz --timeout 60
  cnfls solve problem.cnf --proof problem.drat
  cnfls solve puzzle.formula --engine dpll --option heuristic=moms --trace
  cnfls solve lecture.cnf --engine learning --trace --proof lecture.drat
  cnfls solve problem.cnf --solver kissat -- --sat
  cnfls solve game.qdimacs --solver depqbf
  cnfls solve sudoku.cnf --format table")]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    /// auto, cdcl, dpll, lookahead, learning, dp, ordered, saturate or walk
    #[arg(long, value_name = "E", default_value = AUTO)]
    engine: String,
    /// An option of the engine; repeat it for more
    #[arg(long = "option", value_name = "NAME=VALUE", value_parser = option)]
    options: Vec<(String, String)>,
    /// Print each step as a sentence; with `auto`, those of `cdcl`
    #[arg(long)]
    trace: bool,
    /// Write a DRAT proof into this new file, if the answer is unsatisfiable
    #[arg(long, value_name = "OUT")]
    proof: Option<PathBuf>,
    /// Ask this solver instead. It gets the formula on standard input, or as {file} in an argument
    #[arg(long, value_name = "PROGRAM", conflicts_with_all = ["engine", "options", "trace", "proof"])]
    solver: Option<String>,
    /// The solver's arguments; no shell reads them
    #[arg(last = true, value_name = "ARGUMENTS", requires = "solver")]
    solver_arguments: Vec<String>,
    #[command(flatten)]
    limits: Limits,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = Layout::Text)]
    format: Layout,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Layout {
    /// The competition format
    Text,
    /// One object; a trace then goes to standard error
    Json,
    /// The model by name, with grids for indexed names
    Table,
}

pub(super) fn option(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or(format!("`{text}` is not OPTION=VALUE"))?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

pub fn run(args: Args) -> CommandResult {
    let is_embedded = [AUTO, CDCL].contains(&args.engine.as_str());
    if args.engine == AUTO && !args.options.is_empty() {
        return Err("`auto` has no options; choose an engine with --engine".into());
    }
    if !is_embedded {
        engines::kind(&args.engine)?;
    }
    if args.proof.is_some() && args.engine != learning::KIND.name {
        if !is_embedded {
            return Err("only the engines `auto`, `cdcl` and `learning` write proofs".into());
        }
        if args.trace || !args.options.is_empty() {
            return Err("only the engine `learning` takes --proof with --trace or --option".into());
        }
    }
    let input = input::read_for(&args.file, |_| true)?;
    let document = &input.document;
    if document.dialect() == Dialect::Qdimacs {
        let format = if args.format == Layout::Json { Format::Json } else { Format::Text };
        return quantified::run(&input, args.solver(), format, &args.limits.budget());
    }
    let budget = args.limits.budget();
    let wants_only_verdict =
        is_embedded && args.proof.is_none() && !args.trace && args.options.is_empty();
    let mut query = match wants_only_verdict {
        true => Query::with_early_worker(&budget, || document.problem())?,
        false => Query::new(document.problem()?),
    };
    let problem = query.problem.clone();
    let mut out = io::BufWriter::new(io::stdout().lock());

    let decision = if let Some(path) = args.proof.as_ref().filter(|_| is_embedded) {
        proof::by_cadical(document, &problem, path, &budget)?
    } else if wants_only_verdict {
        let plan = Plan { solver: args.solver(), ..Plan::default() };
        during("Solving", &budget, |budget| decide(&mut query, plan, budget))
    } else if args.format == Layout::Json {
        args.run_engine(document, &problem, &budget, &mut io::stderr())?
    } else {
        args.run_engine(document, &problem, &budget, &mut out)?
    };
    query.abandon();
    let goals = during("Seeking a counterexample", &budget, |budget| {
        checked_goals(document, decision.answer == Answer::Unsat, budget)
    });

    let report =
        Report { input: &input, problem: &problem, decision: &decision, goals, budget: &budget };
    match args.format {
        Layout::Text => report.write_text(&mut out)?,
        Layout::Table => report.write_table(&mut out)?,
        Layout::Json => writeln!(out, "{}", report.json())?,
    }
    out.flush()?;
    Ok(match decision.answer {
        Answer::Sat(_) => ExitCode::from(10),
        Answer::Unsat => ExitCode::from(20),
        Answer::Unknown(_) => unfinished(0),
    })
}

impl Args {
    fn solver(&self) -> SolverChoice {
        let Some(program) = &self.solver else {
            return if self.engine == AUTO {
                SolverChoice::Portfolio
            } else {
                SolverChoice::Cadical
            };
        };
        // `--solver "kissat -q"` means what it seems to, unless a program has that very name.
        let exists = |suffix| Path::new(&format!("{program}{suffix}")).exists();
        let words = match exists("") || exists(std::env::consts::EXE_SUFFIX) {
            true => vec![program.clone()],
            false => program.split_whitespace().map(str::to_owned).collect(),
        };
        SolverChoice::External([words, self.solver_arguments.clone()].concat())
    }

    fn run_engine(
        &self,
        document: &Document,
        problem: &Arc<Problem>,
        budget: &Budget,
        trace: &mut dyn Write,
    ) -> Result<Decision, Failure> {
        let name = if self.engine == AUTO { CDCL } else { &self.engine };
        let mut engine = engines::start(name, problem.clone(), &self.options)?;
        let proof =
            self.proof.as_ref().map(|path| proof::Pending::new(document, path)).transpose()?;
        let answer = if self.trace {
            let line_of = |clause| Some(document.item_line(problem.origin(clause)));
            let print = |line: &str| writeln!(trace, "{}", format!("c {line}").trim_end());
            narrate(&mut *engine, problem, &line_of, budget, print)?
        } else {
            during("Solving", budget, |budget| {
                engines::run(&mut *engine, problem, &mut EventSink::discarding(), budget)
            })
        };
        if let Some(proof) = proof {
            proof.write(engine.refutation())?;
        }
        Ok(Decision::new(answer, name, &engine.stats()))
    }
}
