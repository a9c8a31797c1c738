//! `cnfls apply`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::progress::{Limits, during, no_result};
use super::{CommandResult, Failure, input};
use crate::ide::actions::clauses::{Explanation, PROCEDURES, Procedure, Subject};
use crate::logic::{Budget, Var};
use crate::syntax::{Document, Edit, Parse};

const RENUMBER: &str = "renumber";

/// Print a file after one action on its clauses
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls apply resolve puzzle.cnf --var 3
  cnfls apply split-true weather.formula --var rain
  cnfls apply propagate puzzle.cnf --trace | cnfls apply pure -")]
pub struct Args {
    /// What to do
    #[arg(value_parser = actions())]
    action: String,
    /// A DIMACS, formula or limboole file, or - for standard input
    file: PathBuf,
    /// The variable, by name or number, for resolve, substitute, the splits and autarky
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    var: Option<String>,
    /// Explain each step, in comments before the result
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    limits: Limits,
}

fn actions() -> PossibleValuesParser {
    let value = |procedure: &Procedure| {
        let object = if procedure.subject == Subject::Variable { " the variable V" } else { "" };
        PossibleValue::new(procedure.id).help(format!("{}{object}", procedure.verb))
    };
    let renumber = PossibleValue::new(RENUMBER).help("Number the variables without gaps");
    PossibleValuesParser::new(PROCEDURES.iter().map(value).chain([renumber]))
}

pub fn run(args: Args) -> CommandResult {
    let procedure = PROCEDURES.iter().find(|procedure| procedure.id == args.action);
    match (procedure.map_or(Subject::File, |procedure| procedure.subject), &args.var) {
        (Subject::Variable, None) => {
            Err(format!("`{}` needs a variable: add --var V", args.action))?
        }
        (Subject::File, Some(_)) => {
            Err(format!("`{}` works on the whole file: leave out --var", args.action))?
        }
        _ => {}
    }
    let input = input::read(&args.file)?;
    let document = &input.document;
    let mut explanation = args.trace.then(Explanation::default);
    let edits = match procedure {
        Some(procedure) => {
            let var = args.var.map(|word| variable(document, &word)).transpose()?;
            let budget = args.limits.budget();
            match apply(procedure, document, var, &budget, explanation.as_mut()) {
                Err(reason) if budget.check().is_err() => return Ok(no_result(reason)),
                edits => edits?,
            }
        }
        None => {
            if let Some(explanation) = &mut explanation {
                explanation.say("Number the variables from 1 without gaps, keeping their order.");
            }
            document.renumber()?
        }
    };
    let mut text = &*document.text().edited(&edits);
    let mut out = io::stdout().lock();
    if let Some(explanation) = explanation {
        write_trace(&mut out, document, &explanation)?;
        text = text.trim_start_matches('\u{feff}');
    }
    out.write_all(&input.encoded(text))?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn apply(
    procedure: &Procedure,
    document: &Document,
    var: Option<Var>,
    budget: &Budget,
    explanation: Option<&mut Explanation>,
) -> Result<Vec<Edit>, String> {
    let edits =
        during("Rewriting", budget, |budget| procedure.edits(document, var, budget, explanation))?;
    if edits.is_empty() {
        eprintln!("cnfls: Nothing has changed. {}", procedure.idle);
    } else if procedure.keeps.changes_count(document) {
        eprintln!(
            "cnfls: This file has counting directives, and `{}` changes the model count.",
            procedure.id
        );
    }
    Ok(edits)
}

/// The variable that `word` names. Only DIMACS files show numbers, so only they accept one.
fn variable(document: &Document, word: &str) -> Result<Var, Failure> {
    let found = match document.parse() {
        Parse::Formula(parse) => parse.variables().find(word),
        Parse::Dimacs(parse) => {
            // A number means that variable, even where another one has it for a name.
            let var = word.parse().ok().and_then(Var::new).or_else(|| document.names().find(word));
            var.filter(|&var| var.number() <= parse.variable_count())
        }
    };
    let hint = if word.starts_with(['-', '!']) { "; give it without a sign" } else { "" };
    Ok(found.ok_or_else(|| format!("the file has no variable `{word}`{hint}"))?)
}

/// Writes the steps as comments, so that the output is still a file of `document`'s language.
pub(super) fn write_trace(
    out: &mut impl Write,
    document: &Document,
    explanation: &Explanation,
) -> io::Result<()> {
    let marker = match document.parse() {
        Parse::Dimacs(_) => "c",
        Parse::Formula(parse) => parse.spelling().comment(),
    };
    let ending = document.text().line_ending();
    explanation.lines.iter().try_for_each(|line| write!(out, "{marker} {line}{ending}"))
}
