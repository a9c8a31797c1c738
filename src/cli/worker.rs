//! `cnfls worker`, the child process in which CaDiCaL runs.

use std::process::ExitCode;

use super::CommandResult;

/// Answers the requests of a parent cnfls. Not for direct use.
#[derive(clap::Args)]
pub struct Args {
    /// The memory cap in bytes.
    memory: usize,
}

pub fn run(args: Args) -> CommandResult {
    crate::analysis::serve_requests(args.memory)
        .map_err(|error| format!("the worker got no request: {error}"))?;
    Ok(ExitCode::SUCCESS)
}
