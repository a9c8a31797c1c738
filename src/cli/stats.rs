//! `cnfls stats`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::{CommandResult, input};
use crate::ide::statistics::traits;
use crate::logic::{Occurrences, Statistics, Var};
use crate::syntax::Parse;

/// Print how often each variable occurs, by sign and by clause width
///
/// A formula file is counted in the clauses that its premises are converted to for the solver.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls stats encoding.cnf
  cnfls stats --sort product encoding.cnf | head")]
pub struct Args {
    /// `-` is standard input
    file: PathBuf,
    /// `product` puts the best variable to resolve on first, `total` the best to split on
    #[arg(long, value_enum, default_value_t = Order::Variable)]
    sort: Order,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Order {
    Variable,
    Product,
    Total,
}

const COLUMNS: [&str; 13] = [
    "variable", "positive", "negative", "total", "product", "+1", "+2", "+3", "+more", "-1", "-2",
    "-3", "-more",
];

pub fn run(args: Args) -> CommandResult {
    let document = input::read(&args.file)?.document;
    let (variables, mut clauses) = document.size();
    let mut rows: Vec<(Var, Occurrences)> = match document.parse() {
        Parse::Dimacs(parse) => parse.statistics().iter().collect(),
        Parse::Formula(parse) => {
            let problem = document.problem()?;
            if parse.has_templates() {
                clauses = problem.cnf.len();
            }
            Statistics::of(&problem.cnf)
                .iter()
                .filter(|(var, _)| !problem.helpers.contains(var))
                .collect()
        }
    };
    match args.sort {
        Order::Variable => {}
        // A variable that also stands outside the hard clauses cannot be resolved on.
        Order::Product => rows.sort_by_key(|(_, counts)| (counts.is_shared(), counts.product())),
        Order::Total => rows.sort_by_key(|(_, counts)| std::cmp::Reverse(counts.total())),
    }
    let mut widths = COLUMNS.map(str::len);
    for (width, number) in rows.iter().flat_map(|row| numbers(row).enumerate()) {
        widths[width] = widths[width].max(number.checked_ilog10().unwrap_or(0) as usize + 1);
    }

    let mut out = BufWriter::new(std::io::stdout().lock());

    writeln!(
        out,
        "c dialect: {}\nc variables: {variables}\nc clauses: {clauses}",
        document.dialect()
    )?;
    for (title, width) in COLUMNS.iter().zip(widths) {
        write!(out, "{title:>width$}  ")?;
    }
    writeln!(out, "{:<16}  name", "kind")?;
    for row @ (var, counts) in &rows {
        for (number, width) in numbers(row).zip(widths) {
            write!(out, "{number:>width$}  ")?;
        }
        let rest = format!(
            "{:<16}  {}",
            traits(counts).join(","),
            document.names().get(*var).unwrap_or_default()
        );
        writeln!(out, "{}", rest.trim_end())?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn numbers((var, counts): &(Var, Occurrences)) -> impl Iterator<Item = usize> {
    let sums = [
        var.number() as usize,
        counts.count(true),
        counts.count(false),
        counts.total(),
        counts.product(),
    ];
    sums.into_iter().chain(counts.by_width(true)).chain(counts.by_width(false))
}
