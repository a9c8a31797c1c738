//! Any solver that speaks the competition format. It runs in the worker's process group, so it and
//! its helpers end with the worker.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use serde::{Deserialize, Serialize};

use super::process::{last_line, quotable};
use super::{Decision, Instance, Query, WorkerRequest, WorkerState, platform, watchdog};
use crate::logic::{Budget, Interrupt, Lit};
use crate::syntax::dimacs;

/// In an outside solver's arguments, this stands for the path of the formula.
const FILE_PLACEHOLDER: &str = "{file}";

/// `command` is a program and its arguments, and is never given to a shell.
pub fn decide_externally(query: &mut Query, command: &[String], budget: &Budget) -> Decision {
    let wants_file = command.iter().any(|word| word.contains(FILE_PLACEHOLDER));
    let create = || tempfile::Builder::new().prefix("cnfls-").suffix(".cnf").tempfile();
    match wants_file.then(create).transpose() {
        Ok(temporary) => {
            let file = temporary.as_ref().map(|file| file.path().to_owned());
            query.decide(&External { command: command.to_vec(), file }, budget)
        }
        Err(error) => {
            Interrupt::Other(format!("a temporary file could not be written: {error}")).into()
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct External {
    command: Vec<String>,
    /// Where to put the formula, when it does not go to standard input.
    file: Option<PathBuf>,
}

impl WorkerRequest for External {
    type Reply = Decision;
    const STARTS_PROGRAMS: bool = true;

    fn run(self, state: &mut WorkerState) -> Result<Decision, String> {
        run(&state.instance, &self.command, self.file)
    }
}

fn run(instance: &Instance, command: &[String], file: Option<PathBuf>) -> Result<Decision, String> {
    let (program, arguments) = command.split_first().ok_or("the solver command is empty")?;
    let name = Path::new(program).file_name().map_or(program.into(), |n| n.to_string_lossy());
    let name = format!("`{}`", quotable(&name));
    watchdog::OUTSIDE_SOLVERS.lock().push(file.clone());
    let input = write_input(instance, file.as_deref())
        .map_err(|error| format!("the formula could not be written for {name}: {error}"))?;
    let path = file.as_deref().map(Path::to_string_lossy).unwrap_or_default();
    let mut child = Command::new(program)
        .args(arguments.iter().map(|argument| argument.replace(FILE_PLACEHOLDER, &path)))
        .stdin(input)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(|error| format!("`{}` could not be started: {error}", quotable(program)))?;
    let errors = child.stderr.take().expect("stderr is piped");
    let last_output = thread::spawn(|| last_line(errors));
    let output = child.stdout.take().expect("stdout is piped");
    let printed =
        SolverOutput::read(output, instance.var_count()).map_err(|why| format!("{name} {why}"))?;
    let status = child.wait().map_err(|error| format!("{name} was lost: {error}"))?;

    let values = match (printed.answer.as_deref(), status.code()) {
        (Some("SATISFIABLE"), Some(0 | 10)) if printed.has_model || instance.var_count() == 0 => {
            Some(printed.values.iter().map(|value| value.unwrap_or(false)).collect())
        }
        (Some("SATISFIABLE"), Some(0 | 10)) => {
            return Err(format!("{name} said satisfiable but printed no model"));
        }
        (Some("UNSATISFIABLE"), Some(0 | 20)) if !printed.has_model => None,
        (Some("UNSATISFIABLE"), Some(0 | 20)) => {
            return Err(format!("{name} said unsatisfiable but printed a model"));
        }
        (Some("UNKNOWN" | "INDETERMINATE"), Some(_)) => return Err(format!("{name} gave up")),
        (answer, _) => {
            let errors = last_output.join().unwrap_or_default();
            let end =
                platform::ending(status, if errors.is_empty() { &printed.stray } else { &errors });
            return Err(match answer {
                Some(answer) => format!("{name} printed \"s {}\" and {end}", quotable(answer)),
                None => format!("{name} printed no `s` line and {end}"),
            });
        }
    };
    Ok(Decision { is_external: true, ..instance.decision(values, &name, &[]) })
}

/// Writes the formula into `path`, or else for the solver's standard input, which it returns.
fn write_input(instance: &Instance, path: Option<&Path>) -> io::Result<Stdio> {
    let file = path.map_or_else(tempfile::tempfile, File::create)?;
    let mut out = BufWriter::new(file);
    dimacs::write(&mut out, (instance.var_count(), instance.cnf.len()), instance.cnf.clauses())?;
    let mut file = out.into_inner()?;
    file.rewind()?;
    Ok(if path.is_some() { Stdio::null() } else { file.into() })
}

#[derive(Default)]
struct SolverOutput {
    /// What follows the `s`.
    answer: Option<String>,
    has_model: bool,
    values: Vec<Option<bool>>,
    /// The last line that is not of the format; launchers such as `ssh` print some.
    stray: String,
}

impl SolverOutput {
    fn read(output: impl Read, var_count: usize) -> Result<SolverOutput, String> {
        let mut printed = SolverOutput { values: vec![None; var_count], ..SolverOutput::default() };
        for line in BufReader::new(output).split(b'\n') {
            let line = line.map_err(|error| format!("could not be heard: {error}"))?;
            let line = String::from_utf8_lossy(&line);
            let mut words = line.split_whitespace();
            match words.next() {
                Some("s") => {
                    let answer = words.collect::<Vec<_>>().join(" ");
                    if *printed.answer.get_or_insert_with(|| answer.clone()) != answer {
                        return Err("gave two different answers".to_owned());
                    }
                }
                Some("v") => words.try_for_each(|word| printed.note_value(word))?,
                Some("c") | None => {}
                Some(_) => printed.stray = quotable(line.trim()),
            }
        }
        Ok(printed)
    }

    fn note_value(&mut self, word: &str) -> Result<(), String> {
        self.has_model = true;
        let unexpected = || format!("printed \"{}\" in its model", quotable(word));
        let Some(lit) = Lit::from_dimacs(word.parse().map_err(|_| unexpected())?) else {
            return Ok(());
        };
        let value = self.values.get_mut(lit.var().index()).ok_or_else(unexpected)?;
        if *value.get_or_insert(lit.is_positive()) != lit.is_positive() {
            return Err("gave a variable both values".to_owned());
        }
        Ok(())
    }
}
