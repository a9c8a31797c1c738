//! `cnfls solve`.

mod proof;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::progress::during;
use super::question::{Question, Subject};
use super::{CommandResult, Failure, Format};
use crate::analysis::quantified::NEEDS_SOLVER;
use crate::analysis::verdict::SolverChoice;
use crate::document::Options;
use crate::engines::{self, learning};
use crate::ide::answers::Satisfiability;
use crate::logic::{Budget, ClauseId, EventSink, Problem};
use crate::sat::Decision;
use crate::syntax::Dialect;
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
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// auto, cdcl, dpll, lookahead, learning, dp, ordered, saturate or walk
    #[arg(long, value_name = "E", default_value = AUTO)]
    engine: String,
    /// An option of the engine; repeat it for more
    #[arg(long = "option", value_name = "NAME=VALUE", value_parser = option)]
    options: Vec<(String, String)>,
    /// Print each step as a sentence; with `auto`, those of `cdcl`. With JSON, on standard error
    #[arg(long)]
    trace: bool,
    /// Write a DRAT proof into this new file, if the answer is unsatisfiable
    #[arg(long, value_name = "OUT", conflicts_with = "assume")]
    proof: Option<PathBuf>,
    /// Ask this solver instead. It gets the formula on standard input, or as {file} in an argument
    #[arg(long, value_name = "PROGRAM", conflicts_with_all = ["engine", "options", "trace", "proof"])]
    solver: Option<String>,
    /// The solver's arguments; no shell reads them
    #[arg(last = true, value_name = "ARGUMENTS", requires = "solver")]
    solver_arguments: Vec<String>,
}

pub(super) fn option(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or(format!("`{text}` is not OPTION=VALUE"))?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

pub(super) fn run(args: Args) -> CommandResult {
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
    args.question.answer(|subject| args.solve(subject, is_embedded))
}

impl Args {
    fn solve(&self, subject: &Subject, is_embedded: bool) -> Result<Satisfiability, Failure> {
        let (document, budget) = (subject.document(), self.question.limits.budget());
        let mut options = Options {
            solve: is_embedded && self.proof.is_none() && !self.trace && self.options.is_empty(),
            solver: self.solver(),
            goals: true,
            ..Options::default()
        };
        if document.dialect() == Dialect::Qdimacs {
            let SolverChoice::External(command) = &options.solver else {
                return Err(format!("{NEEDS_SOLVER} Name it with `--solver depqbf`.").into());
            };
            options.qbf_command = command.clone();
        }
        let is_as_in_editor = options.solve;
        let mut analysis = subject.analysis(options, &budget)?;
        if !is_as_in_editor {
            let problem = analysis.verdict().problem.clone();
            analysis.accept(match (&self.proof, self.question.terms.format) {
                (Some(path), _) if is_embedded => {
                    proof::by_cadical(document, &problem, path, &budget)?
                }
                (_, Format::Json) => {
                    self.run_engine(subject, problem, &budget, &mut io::stderr())?
                }
                _ => {
                    let mut out = BufWriter::new(io::stdout().lock());
                    let decision = self.run_engine(subject, problem, &budget, &mut out)?;
                    out.flush().map(|()| decision)?
                }
            });
        }
        Ok(Satisfiability { snapshot: subject.finished(analysis, &budget), budget })
    }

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
        subject: &Subject,
        problem: Arc<Problem>,
        budget: &Budget,
        trace: &mut dyn Write,
    ) -> Result<Decision, Failure> {
        let (document, of_file) = (subject.document(), &problem);
        // An engine knows no assumptions, so each pin becomes a unit clause without a line.
        let problem = &match &subject.pins[..] {
            [] => of_file.clone(),
            pins => Arc::new(Problem {
                cnf: of_file.cnf.clauses().chain(pins.chunks(1)).collect(),
                origins: None,
                declared_groups: None,
                ..Problem::clone(of_file)
            }),
        };
        let name = if self.engine == AUTO { CDCL } else { &self.engine };
        let mut engine = engines::start(name, problem.clone(), &self.options)?;
        let proof =
            self.proof.as_ref().map(|path| proof::Pending::new(document, path)).transpose()?;
        let answer = if self.trace {
            let line_of = |clause: ClauseId| {
                (clause.index() < of_file.cnf.len())
                    .then(|| document.item_line(of_file.origin(clause)))
            };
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
