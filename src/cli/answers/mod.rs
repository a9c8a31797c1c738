//! The commands that optimise, and check someone else's answer.

mod optimize;
mod verify;

use super::CommandResult;

#[derive(clap::Subcommand)]
pub enum Command {
    Optimize(optimize::Args),
    Verify(verify::Args),
}

pub fn run(command: Command) -> CommandResult {
    match command {
        Command::Optimize(args) => optimize::run(args),
        Command::Verify(args) => verify::run(args),
    }
}
