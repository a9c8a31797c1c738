//! How a command ends when it cannot give its result.

use std::io;
use std::process::ExitCode;

pub(super) type CommandResult = Result<ExitCode, Failure>;

/// Write results with `writeln!(out, ..)?`: `println!` panics on a closed pipe.
#[derive(Debug)]
pub(super) enum Failure {
    Message(String),
    Output(io::Error),
}

impl Failure {
    pub(super) fn report(self) -> ExitCode {
        match self {
            // The reader has what it wanted, as with `| head`. This is SIGPIPE's usual status.
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::from(141);
            }
            Failure::Output(error) => eprintln!("cnfls: cannot write the result: {error}"),
            Failure::Message(message) => eprintln!("cnfls: {message}"),
        }
        ExitCode::from(2)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Failure {
        Failure::Message(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Failure {
        Failure::Message(message.to_owned())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}
