//! `cnfls convert`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::{CommandResult, Failure, input};
use crate::logic::formula::{Form, Method};
use crate::logic::{Budget, words};
use crate::syntax::formula::{self, Flavor, Fresh, Helpers, Kind, Statement, export};
use crate::syntax::{Document, Edit, Intent, Language, Text, named_clauses};
use crate::workbench::conversion::Conversion;
use crate::workbench::narration::narrate_conversion;
use crate::workbench::truth_table;

/// Print a file in a normal form, in another language, as LaTeX, or as a truth table
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls convert puzzle.formula --to cnf --trace
  cnfls convert circuit.boole --to dimacs --method polarity > circuit.cnf
  cnfls convert model.dimacs --to formula")]
pub(super) struct Args {
    /// A DIMACS, formula or limboole file, or - for standard input
    file: PathBuf,
    /// nnf and cnf convert each statement in place; dnf first joins the premises into one
    #[arg(long, value_parser = ["nnf", "cnf", "dnf", "dimacs", "formula", "limboole", "table", "latex"])]
    to: String,
    /// How to reach cnf or dimacs; minimal joins the premises into the smallest cnf or dnf
    /// [default: equivalent; for dimacs, tseitin on large conjuncts]
    #[arg(long, value_parser = ["equivalent", "tseitin", "polarity", "minimal"])]
    method: Option<String>,
    /// Explain each step, in comments above the result
    #[arg(long)]
    trace: bool,
}

pub(super) fn run(args: Args) -> CommandResult {
    if args.method.as_deref() == Some("minimal") {
        return minimal(&args);
    }
    let form = if args.to == "dimacs" { "cnf" } else { &args.to };
    let method = match args.method.as_deref() {
        None if !matches!(form, "nnf" | "cnf" | "dnf") => None,
        // A trace needs one method to explain.
        None if args.to == "dimacs" => args.trace.then_some("tseitin"),
        given => given.or(Some("equivalent")),
    };
    let method = method.map(|method| Method::named(form, method)).transpose()?;
    if args.trace && method.is_none() {
        return Err(format!("converting to `{form}` has no steps to trace").into());
    }
    let input = input::load(&args.file)?;
    if args.to == "formula" && input.document.has_named_clauses() {
        write!(std::io::stdout(), "{}", named_clauses::formula_file(input.document.text())?)?;
        return Ok(ExitCode::SUCCESS);
    }
    let document = input.checked(|_| true)?.document;
    let mut out = BufWriter::new(std::io::stdout().lock());
    let is_same_language = args.to == document.language().id() && args.to != "dimacs";
    let is_translated = match &*args.to {
        "formula" | "limboole" | "dimacs" => !is_same_language,
        _ => document.language() == Language::Dimacs,
    };
    let plain = || {
        let has_definitions = matches!(method, Some(Method::Definitions(_)));
        let helpers = if has_definitions { Helpers::Allowed } else { Helpers::Forbidden };
        match &*args.to {
            "dimacs" => exported(&document)?.expanded_with_all_variables(helpers),
            _ => as_formulas(&document)?.expanded(helpers),
        }
    };
    let result = match (args.to.as_str(), method) {
        ("latex", _) => formula::Parse::latex(as_formulas(&document)?.statements()),
        ("formula", _) => export(&document, Flavor::Formula)?,
        ("limboole", _) => export(&document, Flavor::Limboole)?,
        ("dimacs", _) => {
            let parse = if method.is_some() { plain()? } else { exported(&document)? };
            let result = parse.dimacs(method).map_err(|refusal| refusal.to_string())?;
            if let Some(method) = method.filter(|_| args.trace) {
                trace(&parse, parse.of_kind(Kind::Premise), method, "c", &mut out)?;
            }
            result
        }
        (_, Some(method)) => normal_form(plain()?, method, args.trace, &mut out)?,
        (_, None) => {
            let parse = plain()?;
            truth_table::table(
                parse.claim().root(),
                parse.printer(parse.names()),
                &Budget::unlimited(),
            )?
        }
    };
    if is_translated {
        warn_of_losses(&document, &args.to);
    }
    out.write_all(result.as_bytes())?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn minimal(args: &Args) -> CommandResult {
    let form = match &*args.to {
        "cnf" => Form::Cnf,
        "dnf" => Form::Dnf,
        other => {
            Err(format!("The method `minimal` converts to `cnf` or `dnf`, not to `{other}`."))?
        }
    };
    if args.trace {
        Err("the method `minimal` has no steps to trace".to_owned())?;
    }
    let document = input::read_for(&args.file, |_| true)?.document;
    let parse = merged(as_formulas(&document)?.expanded(Helpers::Forbidden)?)?;
    let statements = parse.statements().filter(|statement| statement.kind().is_formula());
    let targets: Vec<_> = statements.map(|statement| (statement, statement.tree().id())).collect();
    let edits = parse.minimize(&targets, form, &Budget::unlimited())?;
    if document.language() == Language::Dimacs {
        warn_of_losses(&document, &args.to);
    }
    write!(std::io::stdout(), "{}", rewritten(&parse, &edits)?.text())?;
    Ok(ExitCode::SUCCESS)
}

fn rewritten(parse: &formula::Parse, edits: &[Edit]) -> Result<formula::Parse, String> {
    as_formulas(&Document::of_formulas(parse.clone()).verify(edits, Intent::Rewrite)?)
}

/// With its premises joined into one.
fn merged(parse: formula::Parse) -> Result<formula::Parse, String> {
    rewritten(&parse, &parse.merge_premises())
}

/// A DIMACS file is first written as formulas.
fn as_formulas(document: &Document) -> Result<formula::Parse, String> {
    Ok(formula::as_formulas(document)?.0)
}

/// [`as_formulas`] with the same number of models.
fn exported(document: &Document) -> Result<formula::Parse, String> {
    let flavor = Flavor::Formula;
    let translated = || Ok(formula::Parse::new(&Text::new(&export(document, flavor)?), flavor));
    document.formulas().cloned().map_or_else(translated, Ok)
}

fn warn_of_losses(document: &Document, to: &str) {
    let lost = formula::losses(document, matches!(to, "formula" | "limboole" | "dimacs"));
    if let Some(note) = document.formulas().and_then(formula::Parse::goals_left_out) {
        eprintln!("cnfls: {note}");
    }
    if to == "dimacs" && !lost.is_empty() && document.dimacs().is_some_and(|it| !it.is_dense()) {
        eprintln!("cnfls: The variables have new numbers, which the comments give.");
    }
    if !lost.is_empty() {
        eprintln!("cnfls: The result leaves out {}.", lost.join(", and "));
    }
}

fn normal_form(
    parse: formula::Parse,
    method: Method,
    traced: bool,
    out: &mut impl Write,
) -> Result<String, Failure> {
    // A conjunction of DNFs is no DNF.
    let parse = if method == Method::Equivalent(Form::Dnf) { merged(parse)? } else { parse };
    let statements = parse.statements().filter(|statement| match statement.kind() {
        Kind::Premise => true,
        Kind::Goal => matches!(method, Method::Equivalent(_)),
        Kind::Order | Kind::Let => false,
    });
    let targets: Vec<_> = statements.map(|statement| (statement, statement.tree().id())).collect();
    let edits = parse.convert(&targets, method).map_err(|refusal| refusal.to_string())?;
    if traced {
        let statements = targets.iter().map(|&(statement, _)| statement);
        trace(&parse, statements, method, parse.spelling().comment(), out)?;
    }
    Ok(rewritten(&parse, &edits)?.text().to_string())
}

fn trace<'a>(
    parse: &formula::Parse,
    statements: impl Iterator<Item = Statement<'a>>,
    method: Method,
    marker: &str,
    out: &mut impl Write,
) -> std::io::Result<()> {
    // A DIMACS comment that starts with a number could be read as a variable's name.
    let margin = if marker == "c" { "c |" } else { marker };
    let mut comment = |line: &str| writeln!(out, "{}", format!("{margin} {line}").trim_end());
    let mut fresh = Fresh::new(parse);
    for statement in statements {
        let line = parse.text().line_of(statement.span().start) + 1;
        comment(&format!("Line {}", words::grouped(line)))?;
        let conversion = Conversion::new(statement.formula(), method, parse.spelling(), &mut fresh);
        narrate_conversion(conversion, &Budget::unlimited(), &mut comment)?;
        comment("")?;
    }
    Ok(())
}
