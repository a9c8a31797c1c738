//! `cnfls count`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use serde_json::{Map, Value, json};

use crate::analysis::count::{Amount, Count, Counting, count, count_without_shares};
use crate::cli::arguments::Format;
use crate::cli::failure::CommandResult;
use crate::cli::input::{self, Input};
use crate::cli::progress::{Limits, during, no_result};
use crate::logic::Budget;
use crate::syntax::{Dialect, Language};

/// The most digits in all shares together, which a header alone could push past any disk.
const MOST_SHARE_DIGITS: f64 = 1e9;

/// Count the models exactly
#[derive(clap::Args)]
#[command(
    after_help = "Prints what the Model Counting Competition asks for, and heeds `c p show`, \
`c p weight` and `c MUST MULTIPLY BY` lines. Exits with 1 when a limit ends the count, after printing a lower bound.

Examples:
  cnfls count features.dimacs
  cnfls count puzzle.formula --shares --format json"
)]
pub struct Args {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    /// Also give, for each variable, the count with it true
    #[arg(long)]
    shares: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> CommandResult {
    let input = input::read(&args.file)?;
    let counting = Arc::new(Counting::new(&input.document, &input.document.problem()?)?);
    let budget = args.limits.budget();
    let count = during("Counting", &budget, |budget| match args.shares {
        true => count(&counting, &[], None, budget),
        false => count_without_shares(&counting, budget),
    });
    let shares =
        (args.shares && count.limit.is_none()).then(|| shares(&input, &counting, &count, &budget));
    let listed = shares.as_ref().and_then(|shares| shares.as_deref().ok());
    let report = Report { input: &input, counting: &counting, count: &count, shares: listed };
    let mut out = io::BufWriter::new(io::stdout().lock());
    match args.format {
        Format::Text => report.write_text(&mut out)?,
        Format::Json => writeln!(out, "{:#}", report.json())?,
    }
    out.flush()?;
    Ok(match (&count.limit, shares) {
        (Some(reason), _) => no_result(format!("the count is not finished, because {reason}")),
        (_, Some(Err(reason))) => no_result(format!("the shares are left out, because {reason}")),
        _ => ExitCode::SUCCESS,
    })
}

/// Each variable as the user knows it, with its share.
fn shares(
    input: &Input,
    counting: &Counting,
    count: &Count,
    budget: &Budget,
) -> Result<Vec<(String, String)>, String> {
    if counting.variable_count() as f64 * count.total.log10().max(100.0) > MOST_SHARE_DIGITS {
        return Err("they would take over a gigabyte".to_owned());
    }
    let document = &input.document;
    let entry = |var| {
        budget.check().map_err(|reason| reason.to_string())?;
        let share = count.share(var).ok_or("they do not fit in the memory limit")?;
        let is_dimacs = document.language() == Language::Dimacs;
        let name = if is_dimacs { var.to_string() } else { document.names().var(var) };
        Ok((name, written(&share.amount)))
    };
    counting.variables().map(entry).collect()
}

fn written(amount: &Amount) -> String {
    amount.exact().unwrap_or_else(|| amount.factored())
}

struct Report<'a> {
    input: &'a Input,
    counting: &'a Counting,
    count: &'a Count,
    shares: Option<&'a [(String, String)]>,
}

impl Report<'_> {
    fn notes(&self) -> Vec<String> {
        let scope = match self.input.document.dialect() {
            Dialect::Wcnf => Some("the count is about the hard clauses"),
            Dialect::Icnf => Some("the count is about the clauses without the cubes"),
            _ => None,
        };
        scope.map(str::to_owned).into_iter().chain(self.count.notes()).collect()
    }

    /// The answer as the `s` line has it, and as JSON has it.
    fn verdict(&self) -> (&'static str, &'static str) {
        match self.count.is_satisfiable(&[]) {
            Some(true) => ("SATISFIABLE", "sat"),
            Some(false) => ("UNSATISFIABLE", "unsat"),
            None => ("UNKNOWN", "unknown"),
        }
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let total = &self.count.total;
        writeln!(out, "c {}", self.count.words())?;
        self.notes().iter().try_for_each(|note| writeln!(out, "c {note}"))?;
        writeln!(out, "s {}\nc s type {}", self.verdict().0, self.counting.task().name())?;
        if self.count.limit.is_some() {
            return self
                .lower_bound()
                .map_or(Ok(()), |bound| writeln!(out, "c lower bound {bound}"));
        }
        let sign = if total.is_negative() { "neg" } else { "" };
        writeln!(out, "c s {sign}log10-estimate {}", total.log10())?;
        match total.decimal() {
            None => writeln!(out, "c the count is too long to write out: {}", total.factored())?,
            Some((digits, _))
                if !(self.counting.is_weighted() || self.counting.task().is_weighted) =>
            {
                writeln!(out, "c s exact arb int {digits}")?
            }
            Some((digits, is_rounded)) => {
                writeln!(out, "c s exact arb float {digits}")?;
                if let Some((above, below)) = is_rounded.then(|| total.fraction()).flatten() {
                    writeln!(out, "c s exact arb frac {above}/{below}")?;
                }
            }
        }
        let mut shares = self.shares.into_iter().flatten();
        shares.try_for_each(|(name, share)| writeln!(out, "c share {name} {share}"))
    }

    fn lower_bound(&self) -> Option<String> {
        (!self.count.total.is_zero()).then(|| written(&self.count.total))
    }

    fn json(&self) -> Value {
        let mut report = json!({
            "file": self.input.name,
            "verdict": self.verdict().1,
            "type": self.counting.task().name(),
            "notes": self.notes(),
        });
        match &self.count.limit {
            None => report["count"] = written(&self.count.total).into(),
            Some(reason) => {
                report["count"] = Value::Null;
                report["lower_bound"] = self.lower_bound().into();
                report["reason"] = reason.to_string().into();
            }
        }
        if let Some(shares) = self.shares {
            let entries = shares.iter().map(|(name, share)| (name.clone(), json!(share)));
            report["shares"] = entries.collect::<Map<_, _>>().into();
        }
        report
    }
}
