//! The commands that count and list models.

mod count;
mod models;

use crate::cli::failure::CommandResult;

#[derive(clap::Subcommand)]
pub enum Command {
    Count(count::Args),
    Models(models::Args),
}

pub fn run(command: Command) -> CommandResult {
    match command {
        Command::Count(args) => count::run(args),
        Command::Models(args) => models::run(args),
    }
}
