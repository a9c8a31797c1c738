//! `cnfls check`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value, json};

use super::input::Input;
use super::progress::MemoryLimit;
use super::question::{Subject, Terms};
use super::warnings::Warning;
use super::{CommandResult, Failure, Format, report};
use crate::cli::{input, warnings};
use crate::document::{Analysis, Options, Request};
use crate::ide::fixes::{self, Applied, Repairs};
use crate::ide::solution::Viewport;
use crate::ide::{Panel, Settings, Snapshot, diagnostics, lints};
use crate::logic::words::{counted, grouped};
use crate::logic::{Budget, Cancel};
use crate::syntax::{Code, Encoding, Finding, Severity};

/// A terminal gets only this many hints of each code; the last line counts them all.
const HINTS_PRINTED: usize = 3;
/// `--fix` describes this many kinds of change, and counts the rest.
const FIXES_PRINTED: usize = 20;

/// Report what is malformed, and whether each file is satisfiable
///
/// Exits with 1 on any error or warning, and with 2 when a file cannot be read.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls check encoding.cnf.xz puzzle.formula
  cnfls check --fix --no-solve benchmarks/*.cnf
  cnfls check --expect unsat --format json miter.cnf")]
pub(super) struct Args {
    /// DIMACS, formula or limboole files; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    terms: Terms,
    /// Give no verdict
    #[arg(long, conflicts_with = "expect")]
    no_solve: bool,
    /// Fix, in place, each error and warning that has one obvious fix
    #[arg(long)]
    fix: bool,
    /// Exit with 1 on any other verdict
    #[arg(long, value_parser = ["sat", "unsat"])]
    expect: Option<String>,
    /// Seconds for each file's verdict, core and goals together
    #[arg(long, value_name = "S", default_value = "10", value_parser = super::seconds)]
    timeout: Duration,
    #[command(flatten)]
    memory: MemoryLimit,
}

pub(super) fn run(args: Args) -> CommandResult {
    let mut status = 0;
    for file in &args.files {
        match check(file, &args) {
            Ok(passed) => status = status.max(u8::from(!passed)),
            Err(unreadable @ Failure::Message(_)) => {
                args.terms.report(file, &unreadable);
                unreadable.report();
                status = 2;
            }
            Err(output) => return Err(output),
        }
    }
    Ok(ExitCode::from(status))
}

fn check(file: &Path, args: &Args) -> Result<bool, Failure> {
    let budget =
        Budget::new(Some(args.timeout), Cancel::default()).with_memory(args.memory.bytes());
    let mut input = input::load(file)?;
    if args.fix {
        fix(&mut input)?;
    }
    // Names mean nothing yet in a file with errors, which has no verdict anyway.
    let mut subject = match input.document.has_errors() {
        true => Subject { input, pins: Vec::new() },
        false => args.terms.subject(input, true)?,
    };
    let (document, is_table) = (subject.document().clone(), args.terms.format == Format::Table);
    let lints = lints::lints(&document, &Budget::unlimited());
    let lints = lints.map_err(|cause| format!("cannot check {}: {cause}", subject.input.name))?;
    let mut snapshot = Snapshot::new(document.clone());
    if !args.no_solve {
        // Only the table shows these.
        let [backbone, count, optimize] = [is_table; 3];
        let options = Options { backbone, count, optimize, ..Settings::default().for_analysis() };
        let mut analysis = Analysis::once(document, options, &subject.pins, &budget);
        analysis.request(Request::Watch(is_table));
        snapshot = subject.finished(analysis, &budget);
    }
    snapshot.lints = Arc::new(lints);
    let mut findings = diagnostics::diagnostics(&snapshot);
    if subject.input.is_utf16() {
        warnings::reword_for_utf16(&mut findings);
    }
    let warnings = findings.iter().filter(|finding| finding.severity == Severity::Warning);
    subject.input.warnings = warnings.map(|it| Warning::new(it, &snapshot.document)).collect();

    let (input, mut out) = (&subject.input, anstream::stdout().lock());
    match args.terms.format {
        Format::Json => writeln!(out, "{}", subject.completed(as_json(&snapshot, &findings)))?,
        Format::Text => write_text(&mut out, input, &snapshot, &findings)?,
        Format::Table => {
            let faults = findings.iter().filter(|it| it.severity <= Severity::Warning).cloned();
            write_text(&mut out, input, &snapshot, &faults.collect::<Vec<_>>())?;
            if snapshot.verdict.name() != "none" {
                write!(out, "\n{}", Panel::new(&snapshot, &Viewport::whole()).into_text())?;
            }
        }
    }
    let found = snapshot.verdict.name();
    let unexpected = args.expect.as_ref().filter(|expected| *expected != found);
    if let Some(expected) = unexpected {
        eprintln!("cnfls: {}: expected {expected}, but the verdict is {found}", input.name);
    }
    Ok(unexpected.is_none() && findings.iter().all(|finding| finding.severity > Severity::Warning))
}

fn fix(input: &mut Input) -> Result<(), Failure> {
    if input.is_standard_input() {
        return Err("--fix changes files in place; `cnfls fmt -` fixes a stream".into());
    }
    let Repairs { edits, mut applied } = fixes::all_with_record(&input.document);
    if !edits.is_empty() {
        input.overwrite(input.document.edited(&edits))?;
        eprintln!("cnfls: fixed {}", input.name);
        // A changed header matters most, and must not be among those that are only counted.
        applied.sort_by_key(|it| it.line);
        for Applied { title, cause, line, count } in applied.iter().take(FIXES_PRINTED) {
            let more = (*count > 1).then(|| format!(" (and {} like it)", grouped(count - 1)));
            eprintln!("  line {}: {cause}\n    {title}{}", line + 1, more.unwrap_or_default());
        }
        let rest = applied.iter().skip(FIXES_PRINTED).map(|it| it.count).sum();
        if rest > 0 {
            eprintln!("  and {}", counted(rest, "other change"));
        }
    }
    Ok(())
}

fn as_json(Snapshot { document, verdict, .. }: &Snapshot, findings: &[Finding]) -> Value {
    let position = |offset| document.text().position(offset, Encoding::Utf16);
    let diagnostic = |finding: &Finding| {
        json!({
            "code": finding.code.name(),
            "severity": finding.severity.name(),
            "message": finding.message,
            "range": {"start": position(finding.span.start), "end": position(finding.span.end)},
        })
    };
    let (variables, clauses) = document.size();
    json!({
        "dialect": document.dialect().to_string(),
        "variables": variables,
        "clauses": clauses,
        "verdict": verdict.name(),
        "diagnostics": findings.iter().map(diagnostic).collect::<Vec<_>>(),
    })
}

fn write_text(
    out: &mut impl Write,
    input: &Input,
    snapshot: &Snapshot,
    findings: &[Finding],
) -> std::io::Result<()> {
    let mut printed = std::collections::BTreeMap::<Code, usize>::new();
    // The verdict's finding already lists the core's clauses, so their own marks are left out.
    for finding in findings.iter().filter(|finding| finding.code != Code::UnsatCore) {
        let count = printed.entry(finding.code).or_default();
        *count += usize::from(finding.severity == Severity::Hint);
        if *count <= HINTS_PRINTED {
            writeln!(out, "{}\n", report::render(&input.name, input.document.text(), finding))?;
        }
    }
    let totals = diagnostics::findings(snapshot, 1);
    let total = |wanted| {
        let kinds = totals.totals().filter(|(severity, ..)| *severity == wanted);
        kinds.map(|(severity, code, total)| diagnostics::told(severity, code, total)).sum()
    };
    let counts =
        [Severity::Error, Severity::Warning, Severity::Hint].map(|s| counted(total(s), s.name()));
    let (variables, clauses) = input.document.size();
    let unit = if input.document.language() == crate::syntax::Language::Dimacs {
        "clause"
    } else {
        "premise"
    };
    let verdict = match snapshot.verdict.name() {
        "none" => "no verdict",
        name => name,
    };
    writeln!(
        out,
        "{}: {verdict} ({}, {}, {}); {}",
        input.name,
        input.document.dialect(),
        counted(variables, "variable"),
        match clauses {
            0 if input.document.is_blank() => "the file is empty".to_owned(),
            0 => format!("no {unit}s"),
            _ => counted(clauses, unit),
        },
        counts.join(", ")
    )
}
