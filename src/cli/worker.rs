//! `cnfls worker`, the child process in which CaDiCaL runs.

use std::process::ExitCode;

use super::CommandResult;
use crate::analysis;
use crate::document::live;
use crate::sat::worker;

/// Answers the requests of a parent cnfls. Not for direct use.
#[derive(clap::Args)]
pub(super) struct Args {
    /// The memory cap in bytes.
    memory: usize,
}

pub(super) fn run(args: Args) -> CommandResult {
    let mut handlers = analysis::handlers();
    handlers.push(worker::handler::<live::SolveWith>());
    worker::serve(args.memory, &handlers)
        .map_err(|error| format!("the worker got no request: {error}"))?;
    Ok(ExitCode::SUCCESS)
}
