//! Arguments that several commands take.

use std::time::Duration;

use crate::analysis::count::Over;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// For solvers and the scripts that read them
    Text,
    /// One object on a line
    Json,
    /// For people: by name, with boards, and without helper variables
    Table,
}

#[derive(clap::Args)]
pub(super) struct Scope {
    /// Leave out the helper variables, as the editor does
    #[arg(long)]
    pub main: bool,
}

impl Scope {
    pub(super) fn over(&self) -> Over {
        if self.main { Over::Main } else { Over::Declared }
    }
}

/// Reads a time limit.
pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0);
    seconds
        .and_then(|s| Duration::try_from_secs_f64(s).ok())
        .ok_or("give a number of seconds above 0")
}
