//! Starting an outside solver on a formula, and waiting for it to end.

use std::fs::File;
use std::io::{self, BufWriter, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::thread::{self, JoinHandle};

use serde::{Deserialize, Serialize};
use tempfile::{NamedTempFile, TempPath};

use super::output::SolverOutput;
use crate::logic::Interrupt;
use crate::platform;
use crate::sat::process::{last_line, quotable};
use crate::sat::{environment, watchdog};

/// In an outside solver's arguments, this stands for the path of the formula.
const FILE_PLACEHOLDER: &str = "{file}";

#[derive(Serialize, Deserialize)]
pub(super) struct Invocation {
    command: Vec<String>,
    /// Where to put the formula, when it does not go to standard input.
    file: Option<PathBuf>,
}

pub(crate) struct Ended {
    /// The program, as messages quote it.
    pub name: String,
    pub printed: SolverOutput,
    pub status: ExitStatus,
    last_error: JoinHandle<String>,
}

impl Invocation {
    /// The parent holds the temporary file, so that it is removed even when the worker is killed.
    /// It holds it closed, since on Windows some programs cannot read a file that is open for writing.
    pub(super) fn new(
        command: &[String],
        suffix: &str,
    ) -> Result<(Invocation, Option<TempPath>), Interrupt> {
        let wants_file = command.iter().any(|word| word.contains(FILE_PLACEHOLDER));
        let create = || tempfile::Builder::new().prefix("cnfls-").suffix(suffix).tempfile();
        let temporary = wants_file.then(create).transpose().map_err(|error| {
            Interrupt::Other(format!("a temporary file could not be written: {error}"))
        })?;
        let temporary = temporary.map(NamedTempFile::into_temp_path);
        let file = temporary.as_deref().map(Path::to_owned);
        Ok((Invocation { command: command.to_vec(), file }, temporary))
    }

    /// `write` writes the formula, which has `var_count` variables.
    pub(super) fn run(
        self,
        var_count: usize,
        write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<Ended, String> {
        let (program, arguments) =
            self.command.split_first().ok_or("the solver command is empty")?;
        let name = Path::new(program).file_name().map_or(program.into(), |n| n.to_string_lossy());
        let name = format!("`{}`", quotable(&name));
        watchdog::expect_solver(self.file.clone());
        let input = self
            .input(write)
            .map_err(|error| format!("the formula could not be written for {name}: {error}"))?;
        let path = self.file.as_deref().map(Path::to_string_lossy).unwrap_or_default();
        let mut command = Command::new(program);
        environment::restore_cadical_options(&mut command);
        platform::hide_console(&mut command);
        command
            .args(arguments.iter().map(|argument| argument.replace(FILE_PLACEHOLDER, &path)))
            .stdin(input)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = watchdog::start_solver(&mut command)
            .map_err(|error| format!("`{}` could not be started: {error}", quotable(program)))?;
        let errors = child.stderr.take().expect("stderr is piped");
        let last_error = thread::spawn(|| last_line(errors));
        let output = child.stdout.take().expect("stdout is piped");
        let printed =
            SolverOutput::read(output, var_count).map_err(|why| format!("{name} {why}"))?;
        let status = child.wait().map_err(|error| format!("{name} was lost: {error}"))?;
        Ok(Ended { name, printed, status, last_error })
    }

    /// Writes the formula into the file, or else for the solver's standard input, which it returns.
    fn input(
        &self,
        write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> io::Result<Stdio> {
        // Creating the file would leave it behind if the parent has already removed it.
        let open = |path| File::options().write(true).open(path);
        let file = self.file.as_ref().map_or_else(tempfile::tempfile, open)?;
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        let mut file = out.into_inner()?;
        file.rewind()?;
        Ok(if self.file.is_some() { Stdio::null() } else { file.into() })
    }
}

impl Ended {
    /// Why this run gives no answer, as a clause that can follow "because".
    pub(super) fn failure(self) -> String {
        let Ended { name, printed, status, last_error } = self;
        let errors = last_error.join().unwrap_or_default();
        let end =
            platform::ending(status, if errors.is_empty() { &printed.stray } else { &errors });
        match (printed.answer.as_deref(), status.code()) {
            (Some("UNKNOWN" | "INDETERMINATE"), Some(_)) => format!("{name} gave up"),
            (Some(answer), _) => format!("{name} printed \"s {}\" and {end}", quotable(answer)),
            (None, _) => format!("{name} printed no `s` line and {end}"),
        }
    }
}
