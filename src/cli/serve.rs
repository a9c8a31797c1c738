//! `cnfls` with no command: the language server.

use std::io::IsTerminal;

use super::CommandResult;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Run the language server on standard input and output, as with no arguments
    #[arg(long)]
    stdio: bool,
    /// The editor's process, which some editors name; the server ends with its input anyway
    #[arg(long = "clientProcessId", value_name = "PID", hide = true)]
    client_process_id: Option<u32>,
}

pub(super) fn run(args: Args) -> CommandResult {
    let is_from_editor = args.stdio || args.client_process_id.is_some();
    if !is_from_editor && std::io::stdin().is_terminal() {
        eprintln!("cnfls: waiting for an editor to speak LSP; `cnfls --help` lists the commands");
    }
    Ok(crate::server::serve().map_err(|error| format!("cannot start the server: {error}"))?)
}
