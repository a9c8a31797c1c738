//! `cnfls apply`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::CommandResult;
use super::progress::{Limits, during, no_result};
use crate::ide::actions::clauses::{Explanation, PROCEDURES, Procedure, Subject};
use crate::logic::words::counted;
use crate::logic::{Budget, Var};
use crate::syntax::{Document, Edit, Intent};

const RENUMBER: &str = "renumber";
const CLAUSIFY: &str = "clausify";

/// Print a file after one action on its clauses
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls apply resolve puzzle.cnf --var 3
  cnfls apply split-true weather.formula --var rain
  cnfls apply propagate puzzle.cnf --trace | cnfls apply pure -")]
pub(super) struct Args {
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
    let clausify = PossibleValue::new(CLAUSIFY).help("Write XORs and cardinality lines as clauses");
    PossibleValuesParser::new(PROCEDURES.iter().map(value).chain([renumber, clausify]))
}

pub(super) fn run(args: Args) -> CommandResult {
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
    let input = args.limits.read(&args.file)?;
    let (document, budget) = (&input.document, args.limits.budget());
    let mut explanation = args.trace.then(Explanation::default);
    let edits = match procedure {
        Some(procedure) => {
            let var = args.var.map(|word| document.variable(&word)).transpose()?;
            match apply(procedure, document, var, &budget, explanation.as_mut()) {
                Err(reason) if budget.check().is_err() => return Ok(no_result(reason)),
                edits => edits?,
            }
        }
        None if args.action == CLAUSIFY => {
            if let Some(explanation) = &mut explanation {
                explanation.say("Write each XOR and cardinality line as clauses with its meaning.");
            }
            let edits = document.clausify()?;
            if edits.is_empty() {
                eprintln!("cnfls: Nothing has changed. There is no XOR and no cardinality line.");
            }
            edits
        }
        None => {
            if let Some(explanation) = &mut explanation {
                explanation.say("Number the variables from 1 without gaps, keeping their order.");
            }
            renumber(document)?
        }
    };
    let intent = if args.action == RENUMBER { Intent::Renaming } else { Intent::Rewrite };
    let edited = document.verify(&edits, intent).map_err(String::from)?;
    let text = match explanation {
        Some(explanation) => explanation.as_comments(document) + &edited.text().body(),
        None => edited.text().to_string(),
    };
    let mut out = io::stdout().lock();
    out.write_all(&input.encoded(&text))?;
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
        eprintln!("cnfls: Nothing has changed. {}", procedure.why_idle(document, var, budget));
    } else if procedure.keeps.changes_count(document) {
        eprintln!(
            "cnfls: This file has counting directives, and `{}` changes the model count.",
            procedure.id
        );
    }
    Ok(edits)
}

fn renumber(document: &Document) -> Result<Vec<Edit>, String> {
    let edits = document.renumber()?;
    let Some(parse) = document.dimacs() else { return Ok(edits) };
    if parse.has_loose_numbers() && !parse.is_dense() {
        eprintln!("cnfls: Other comments hold numbers, which were left alone.");
    }
    let dropped = (parse.variable_count() as usize).saturating_sub(parse.renumbered_count());
    if dropped > 0 {
        eprintln!(
            "cnfls: Without {}, the count of all models changes.",
            counted(dropped, "unused variable")
        );
    }
    Ok(edits)
}
