//! `cnfls verify`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bigdecimal::BigDecimal;

use crate::analysis::core;
use crate::analysis::document::{item_name, items_of};
use crate::analysis::optimum::{cost_below, cost_text};
use crate::analysis::verdict::{Plan, decide};
use crate::analysis::verify::{self, Claim, Judgement};
use crate::cli::progress::{Limits, during, unfinished};
use crate::cli::{CommandResult, input};
use crate::logic::words::{SENTENCE, counted, grouped, shortened};
use crate::logic::{Answer, Budget, Interrupt, ItemId, Lit, Model, Part};
use crate::sat::Query;
use crate::syntax::Document;

/// At most this many items are quoted.
const QUOTED: usize = 100;

/// Check a solver's answer, or a solution of your own
///
/// A partial assignment is verified if it extends to a model; otherwise the clauses that rule it out
/// are shown. A claim of unsatisfiability or of an optimum is checked by solving.
#[derive(clap::Args)]
#[command(after_help = "Exits with 0 after `s VERIFIED`, and with 1 after `s NOT VERIFIED`.

Examples:
  kissat problem.cnf | cnfls verify problem.cnf -
  cnfls verify problem.cnf minisat-result.txt
  echo 'rain !wet' | cnfls verify puzzle.formula -")]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    /// Competition output, MiniSat's result file, literals or names; or - for standard input
    answer: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

/// The lines that explain why the answer is right, or why it is not.
type Reasons = Result<Vec<String>, Vec<String>>;

pub fn run(args: Args) -> CommandResult {
    if args.file == Path::new("-") && args.answer == args.file {
        return Err("only one of the file and the answer can be standard input".into());
    }
    let document = &input::read(&args.file)?.document;
    let answer = input::text(&args.answer)?;
    verify::check_verifiable(document)?;
    let budget = args.limits.budget();
    let reasons = match verify::read(&answer, document) {
        Ok(claim) => during("Checking", &budget, |it| check(&claim, document, it))?,
        Err(fault) => Err(vec![fault]),
    };
    let (verdict, status) = match reasons {
        Ok(_) => ("VERIFIED", ExitCode::SUCCESS),
        Err(_) => ("NOT VERIFIED", unfinished(1)),
    };
    let mut out = io::BufWriter::new(io::stdout().lock());
    writeln!(out, "s {verdict}")?;
    let (Ok(lines) | Err(lines)) = reasons;
    lines.iter().try_for_each(|line| writeln!(out, "c {line}"))?;
    out.flush()?;
    Ok(status)
}

fn check(claim: &Claim, document: &Document, budget: &Budget) -> Result<Reasons, String> {
    Ok(match verify::judge(claim, document)? {
        Judgement::Verified { cost: None } => Ok(Vec::new()),
        Judgement::Verified { cost: Some(cost) } if claim.is_optimal() => {
            is_least(&cost, document, budget)
        }
        Judgement::Verified { cost: Some(cost) } => {
            Ok(vec![format!("The assignment costs {}.", cost_text(&cost))])
        }
        Judgement::Falsified(items) => {
            let unit = item_name(document);
            let heading = format!("The assignment makes {} false:", counted(items.len(), unit));
            Err(quoted(heading, &items, document, claim.literals()))
        }
        Judgement::Refutes(item) => {
            let heading = "The counterexample makes this false:".to_owned();
            Ok(quoted(heading, &[item], document, claim.literals()))
        }
        Judgement::RefutesNothing => {
            Err(vec!["The values are no counterexample: the file's claim holds under them.".into()])
        }
        Judgement::WrongCost { claimed, actual } => Err(vec![format!(
            "The answer gives the cost {}, but its assignment costs {}.",
            cost_text(&claimed),
            cost_text(&actual)
        )]),
        Judgement::Partial { open, .. } if claim.is_about_cost() => {
            let heading = "The cost cannot be checked, since these depend on missing values:";
            Err(quoted(heading.to_owned(), &open, document, &[]))
        }
        Judgement::Partial { pins, .. } => extends(&pins, document, budget)?,
        Judgement::ClaimsUnsatisfiable => is_unsatisfiable(document, budget)?,
    })
}

fn is_unsatisfiable(document: &Document, budget: &Budget) -> Result<Reasons, String> {
    let mut query = Query::new(document.problem()?);
    Ok(match decide(&mut query, Plan::default(), budget).answer {
        Answer::Unsat => Ok(vec!["cnfls also finds the file unsatisfiable.".to_owned()]),
        Answer::Sat(model) => {
            let model = Vec::from_iter(query.problem.visible(&model));
            let model = document.names().list(&model, SENTENCE);
            Err(vec![format!("The file is satisfiable; a model is {{{model}}}.")])
        }
        Answer::Unknown(reason) => undecided("the file is unsatisfiable", &reason),
    })
}

fn is_least(cost: &BigDecimal, document: &Document, budget: &Budget) -> Reasons {
    let own = cost_text(cost);
    match cost_below(document, cost, budget) {
        Ok(Some(less)) => {
            let less = cost_text(&less);
            Err(vec![format!("The assignment costs {own}, but there is one that costs {less}.")])
        }
        Ok(None) => Ok(vec![format!("The assignment costs {own}, and none costs less.")]),
        Err(reason) => undecided(&format!("the assignment's cost, {own}, is the least"), &reason),
    }
}

fn extends(pins: &[Lit], document: &Document, budget: &Budget) -> Result<Reasons, String> {
    let mut query = Query::new(document.problem()?).pinned(pins);
    let mut core = match core::find(&mut query, budget) {
        Ok(Some(core)) => core,
        Ok(None) => {
            return Ok(Ok(vec!["The assignment is partial, and extends to a model.".into()]));
        }
        Err(reason) => return Ok(undecided("the partial assignment extends to a model", &reason)),
    };
    // Values are not to blame in a file that has no model anyway.
    let mut unpinned = Query::new(query.problem.clone());
    if core.pins().next().is_some()
        && let Ok(Some(own)) = core::find(&mut unpinned, budget)
    {
        (query, core) = (unpinned, own);
    }
    let shrunk = core::minimize(&mut query, &core.clone(), budget, |smaller| core = smaller);
    let core = shrunk.unwrap_or(core);
    let items = items_of(&query.problem, |group| core.contains(Part::Group(group)));
    let values = document.names().list(&Vec::from_iter(core.pins()), SENTENCE);
    let heading = match (values.is_empty(), items.is_empty()) {
        (true, true) => "The file has no model at all.".to_owned(),
        (true, false) => "The file has no model at all, because of these:".to_owned(),
        (false, true) => format!("The assignment is partial, and group 0 rules out {values}."),
        (false, false) => format!("The assignment is partial, and these rule out {values}:"),
    };
    Ok(Err(quoted(heading, &items, document, &[])))
}

fn undecided(claim: &str, reason: &Interrupt) -> Reasons {
    Err(vec![format!("Whether {claim} is undecided, because {reason}.")])
}

/// The heading, and `line 3: 1 -2 0` for each item, with the instance that `values` make false.
fn quoted(heading: String, items: &[ItemId], document: &Document, values: &[Lit]) -> Vec<String> {
    let model: Model = values.iter().copied().collect();
    let quote = |&item: &ItemId| {
        let text = document.text().slice(document.item_span(item));
        let text = shortened(&text, 200).replace(char::is_control, " ");
        let instance = verify::violation(document, item, &|var| model.value(var))
            .and_then(|violation| violation.instances())
            .map_or(String::new(), |instances| format!(", with {instances}"));
        format!("line {}{instance}: {text}", document.item_line(item) + 1)
    };
    let more = (items.len() > QUOTED).then(|| format!("… {} more", grouped(items.len() - QUOTED)));
    [heading].into_iter().chain(items.iter().take(QUOTED).map(quote)).chain(more).collect()
}
