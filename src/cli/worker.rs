//! `cnfls worker`, the child process in which CaDiCaL runs.

use std::process::ExitCode;

use super::Outcome;
use crate::solve::decide::worker;

/// Answers one request from a parent cnfls. Not for direct use.
#[derive(clap::Args)]
pub struct Args {
    /// The memory cap in bytes.
    memory: usize,
}

pub fn run(args: Args) -> Outcome {
    worker::serve(args.memory).map_err(|error| format!("the worker got no request: {error}"))?;
    Ok(ExitCode::SUCCESS)
}
