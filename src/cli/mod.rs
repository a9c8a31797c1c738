//! Arguments and terminal output. Results go to stdout, messages and progress to stderr.

mod apply;
mod arguments;
mod backbone;
mod check;
mod compare;
mod completions;
mod convert;
mod core;
mod count;
mod cubes;
mod deadline;
mod diff;
mod failure;
mod figure;
mod fmt;
mod generate;
mod input;
mod interpolate;
mod models;
mod optimize;
mod overwrite;
mod progress;
mod question;
mod report;
mod serve;
mod solve;
mod stats;
mod structure;
mod valid;
mod verify;
mod warnings;
mod worker;

use std::process::ExitCode;

use arguments::{Format, seconds};
use clap::{Arg, CommandFactory, FromArgMatches, Parser, Subcommand, value_parser};
use failure::{CommandResult, Failure};
use input::NamedDialect;

/// A language server and command line for DIMACS CNF and propositional formula files.
#[derive(Parser)]
#[command(name = "cnfls", version, args_conflicts_with_subcommands = true)]
#[command(after_help = "Examples:
  cnfls check encoding.cnf              what is malformed, and the verdict
  cnfls core encoding.cnf               why it is unsatisfiable
  cnfls solve --engine dpll --trace a.cnf
  cnfls convert --to dimacs puzzle.formula

With no command, cnfls is a language server on standard input and output.")]
struct Cli {
    #[command(flatten)]
    serve: serve::Args,
    #[command(subcommand)]
    command: Option<Command>,
}

// Each command's help text stands on its own `Args`.
#[derive(Subcommand)]
enum Command {
    Check(check::Args),
    Fmt(fmt::Args),
    Stats(stats::Args),
    Structure(structure::Args),
    Solve(solve::Args),
    Core(core::Args),
    Backbone(backbone::Args),
    Count(count::Args),
    Models(models::Args),
    Optimize(optimize::Args),
    Verify(verify::Args),
    Diff(diff::Args),
    Apply(apply::Args),
    Convert(convert::Args),
    Valid(valid::Args),
    Interpolate(interpolate::Args),
    Generate(generate::Args),
    Compare(compare::Args),
    Figure(figure::Args),
    Cubes(cubes::Args),
    Completions(completions::Args),
    #[command(hide = true)]
    Worker(worker::Args),
}

/// The command line, with `--dialect` on every command that reads a file.
fn command_line() -> clap::Command {
    let dialect = Arg::new("dialect")
        .long("dialect")
        .value_name("DIALECT")
        .value_parser(value_parser!(NamedDialect))
        .help("Read the input as this, whatever its name; `wcnf` takes first numbers as weights");
    Cli::command().mut_subcommands(|command| match command.get_name() {
        "generate" | "completions" | "worker" => command,
        _ => command.arg(&dialect),
    })
}

pub fn main() -> ExitCode {
    let matches = command_line().get_matches_from(crate::platform::arguments());
    if let Some((_, arguments)) = matches.subcommand()
        && let Ok(Some(&dialect)) = arguments.try_get_one("dialect")
    {
        input::set_dialect(dialect);
    }
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let Some(command) = cli.command else {
        return serve::run(cli.serve).unwrap_or_else(Failure::report);
    };
    let outcome = match command {
        Command::Check(args) => check::run(args),
        Command::Fmt(args) => fmt::run(args),
        Command::Stats(args) => stats::run(args),
        Command::Structure(args) => structure::run(args),
        Command::Solve(args) => solve::run(args),
        Command::Core(args) => core::run(args),
        Command::Backbone(args) => backbone::run(args),
        Command::Count(args) => count::run(args),
        Command::Models(args) => models::run(args),
        Command::Optimize(args) => optimize::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Diff(args) => diff::run(args),
        Command::Apply(args) => apply::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Valid(args) => valid::run(args),
        Command::Interpolate(args) => interpolate::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Figure(args) => figure::run(args),
        Command::Cubes(args) => cubes::run(args),
        Command::Completions(args) => completions::run(args, command_line()),
        Command::Worker(args) => worker::run(args),
    };
    crate::sat::await_abandoned_workers();
    outcome.unwrap_or_else(Failure::report)
}
