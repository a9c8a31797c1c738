//! `cnfls` with no command: the language server.

use std::io::IsTerminal;

use super::CommandResult;

#[derive(clap::Args)]
pub struct Args {
    /// Run the language server on standard input and output, as with no arguments
    #[arg(long)]
    stdio: bool,
}

pub fn run(args: Args) -> CommandResult {
    if !args.stdio && std::io::stdin().is_terminal() {
        eprintln!("cnfls: waiting for an editor to speak LSP; `cnfls --help` lists the commands");
    }
    Ok(crate::server::serve().map_err(|error| format!("cannot start the server: {error}"))?)
}
