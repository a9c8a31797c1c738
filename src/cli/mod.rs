//! Arguments and terminal output. Results go to stdout, messages and progress to stderr.

mod apply;
mod backbone;
mod compare;
mod convert;
mod core;
mod cubes;
mod failure;
mod generate;
mod input;
mod interpolate;
mod report;
mod serve;
mod solve;
mod worker;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use failure::Failure;

type Outcome = Result<ExitCode, Failure>;

/// A language server and command line for DIMACS CNF and propositional formula files.
#[derive(Parser)]
#[command(name = "cnfls", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(flatten)]
    serve: serve::Args,
    #[command(subcommand)]
    command: Option<Command>,
}

// Each command's help text stands on its own `Args`.
#[derive(Subcommand)]
enum Command {
    Solve(solve::Args),
    Core(core::Args),
    Backbone(backbone::Args),
    Apply(apply::Args),
    Convert(convert::Args),
    Interpolate(interpolate::Args),
    Generate(generate::Args),
    Compare(compare::Args),
    Cubes(cubes::Args),
    #[command(hide = true)]
    Worker(worker::Args),
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let Some(command) = cli.command else {
        return serve::run(cli.serve).unwrap_or_else(Failure::report);
    };
    let outcome = match command {
        Command::Solve(args) => solve::run(args),
        Command::Core(args) => core::run(args),
        Command::Backbone(args) => backbone::run(args),
        Command::Apply(args) => apply::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Interpolate(args) => interpolate::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Cubes(args) => cubes::run(args),
        Command::Worker(args) => worker::run(args),
    };
    outcome.unwrap_or_else(Failure::report)
}
