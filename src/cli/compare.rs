//! `cnfls compare`.

use std::io::Write;
use std::process::ExitCode;
use std::time::Duration;

use indicatif::ProgressBar;
use serde_json::{Map, Value, json};

use super::{CommandResult, Format};
use crate::analysis::comparison::{self, Batch, Tally, Variant};
use crate::view::text::table;
use crate::view::{Column, Row};

/// Compare engines and their options on a batch of seeded random formulas
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls compare -n 20,40,60
  cnfls compare --engine lookahead -n 100 -m 425 --formulas 50 --format json
  cnfls compare --engine dpll,learning -n 50 --with heuristic=first
  cnfls compare --engine walk -n 200 --ratio 4 --with noise=0.3 --with noise=0.5,seed=7")]
pub(super) struct Args {
    /// The engine to run; several are joined by commas
    #[arg(long = "engine", value_name = "E", default_value = "dpll", value_delimiter = ',')]
    engines: Vec<String>,
    /// One row for each engine, as OPTION=VALUE pairs joined by commas; repeat it for more
    /// [default: each of the engine's heuristics]
    #[arg(long = "with", value_name = "OPTIONS", value_parser = settings)]
    settings: Vec<Settings>,
    /// Literals in each clause
    #[arg(short, default_value_t = 3)]
    k: usize,
    /// Variables; several sizes are joined by commas
    #[arg(short, required = true, value_delimiter = ',')]
    n: Vec<usize>,
    /// Clauses [default: N times the ratio]
    #[arg(short, conflicts_with = "ratio")]
    m: Option<usize>,
    /// Clauses for each variable
    #[arg(long, value_name = "R", default_value_t = 4.25, value_parser = positive)]
    ratio: f64,
    /// Formulas of each size
    #[arg(long, value_name = "COUNT", default_value_t = 100)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1_000_000_000))]
    formulas: u64,
    /// The seed of the first formula; the others count up from it
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Seconds after which one run counts as unknown
    #[arg(long, value_name = "S", default_value = "10", value_parser = super::seconds)]
    timeout: Duration,
    /// `json` prints one object a line, for each size and variant
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

type Settings = Vec<(String, String)>;

fn settings(text: &str) -> Result<Settings, String> {
    text.split(',').filter(|pair| !pair.is_empty()).map(super::solve::option).collect()
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number| *number > 0.0 && *number <= 1e9);
    number.ok_or("expected a number above 0 and at most 1e9")
}

struct Measurement<'a> {
    batch: Batch,
    variant: &'a Variant,
    tally: Tally,
}

pub(super) fn run(args: Args) -> CommandResult {
    let Args { k, formulas, seed, timeout, .. } = args;
    let mut variants = Vec::new();
    for engine in &args.engines {
        if args.settings.is_empty() {
            variants.extend(comparison::heuristics(engine)?);
        }
        let variant = |options| Variant { engine: engine.clone(), options };
        variants.extend(args.settings.iter().cloned().map(variant));
    }
    let clauses = |n: usize| args.m.unwrap_or((n as f64 * args.ratio).round() as usize);
    let batches: Vec<Batch> =
        args.n.iter().map(|&n| Batch { k, n, m: clauses(n), formulas, seed }).collect();
    // Every size is checked first, so that a bad one is not reported after minutes of work.
    batches.iter().try_for_each(|batch| batch.generator(0).map(drop))?;

    let progress = ProgressBar::new(formulas * (batches.len() * variants.len()) as u64);
    let mut measurements = Vec::new();
    for batch in batches {
        let tallies = batch.run(&variants, timeout, || progress.inc(1))?;
        let measured = |(variant, tally)| Measurement { batch, variant, tally };
        measurements.extend(variants.iter().zip(tallies).map(measured));
    }
    progress.finish_and_clear();

    let lines = match args.format {
        Format::Text | Format::Table => as_table(&measurements, args.engines.len() > 1),
        Format::Json => measurements.iter().map(|row| as_json(row).to_string()).collect(),
    };
    let mut out = std::io::stdout().lock();
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    if measurements.iter().any(|row| row.tally.unknown > 0) {
        eprintln!("cnfls: some runs ended undecided; the means count their work until then");
    }
    Ok(ExitCode::SUCCESS)
}

fn as_json(Measurement { batch, variant, tally }: &Measurement) -> Value {
    let options: Map<_, _> =
        variant.options.iter().map(|(name, to)| (name.clone(), json!(to))).collect();
    let means: Map<_, _> = tally.means().map(|(name, mean)| (name.into(), json!(mean))).collect();
    json!({
        "engine": variant.engine, "options": options,
        "k": batch.k, "n": batch.n, "m": batch.m, "formulas": batch.formulas, "seed": batch.seed,
        "sat": tally.sat, "unsat": tally.unsat, "unknown": tally.unknown,
        "means": means, "seconds": tally.mean_seconds(),
    })
}

fn as_table(measurements: &[Measurement], names_engines: bool) -> Vec<String> {
    let mut counters = Vec::new();
    for (name, _) in measurements.iter().flat_map(|row| row.tally.means()) {
        if !counters.contains(&name) {
            counters.push(name);
        }
    }
    let mut columns = Vec::from_iter(names_engines.then(|| Column::text("engine")));
    columns.push(Column::text("options"));
    let numbers = [&["n", "m", "sat", "unsat", "unknown"], &counters[..], &["ms"]].concat();
    columns.extend(numbers.into_iter().map(Column::number));
    let row = |Measurement { batch, variant, tally }: &Measurement| {
        let pairs: Vec<String> =
            variant.options.iter().map(|(name, to)| format!("{name}={to}")).collect();
        let mut cells = Vec::from_iter(names_engines.then(|| variant.engine.clone()));
        cells.push(if pairs.is_empty() { "defaults".into() } else { pairs.join(",") });
        cells.extend([batch.n, batch.m].map(|size| size.to_string()));
        cells.extend([tally.sat, tally.unsat, tally.unknown].map(|count| count.to_string()));
        cells.extend(counters.iter().map(|counter| {
            let found = tally.means().find(|(name, _)| name == counter);
            found.map_or("-".to_owned(), |(_, mean)| format!("{mean:.1}"))
        }));
        cells.push(format!("{:.3}", tally.mean_seconds() * 1e3));
        Row { cells, ..Row::default() }
    };
    table(&columns, &measurements.iter().map(row).collect::<Vec<Row>>(), &|_| None)
}
