//! The commands that count and list models.

use super::CommandResult;

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command) -> CommandResult {
    match command {}
}
