//! `cnfls completions`.

use std::io::Write;
use std::process::ExitCode;

use super::CommandResult;

/// Print a script that completes cnfls commands in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cnfls completions bash > ~/.local/share/bash-completion/completions/cnfls
  cnfls completions fish > ~/.config/fish/completions/cnfls.fish")]
pub(super) struct Args {
    shell: clap_complete::Shell,
}

pub(super) fn run(args: Args, mut command: clap::Command) -> CommandResult {
    // The generator panics when it cannot write, as on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "cnfls", &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(ExitCode::SUCCESS)
}
