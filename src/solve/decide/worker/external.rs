//! Any solver that speaks the competition format. It runs in the worker's process group, so it and
//! its helpers end with the worker.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

use super::instance::Instance;
use super::{Outcome, watchdog};
use crate::logic::Lit;
use crate::solve::decide::process::{ending, last_line, quotable};
use crate::solve::decide::question::FILE_PLACEHOLDER;

pub fn decide(instance: &Instance, command: &[String], file: Option<PathBuf>) -> Outcome {
    let (program, arguments) = command.split_first().ok_or("the solver command is empty")?;
    let name = Path::new(program).file_name().map_or(program.into(), |n| n.to_string_lossy());
    let name = format!("`{}`", quotable(&name));
    watchdog::guard_external_solver(file.clone());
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
    let last_words = thread::spawn(|| last_line(errors));
    let output = child.stdout.take().expect("stdout is piped");
    let said =
        Transcript::read(output, instance.var_count()).map_err(|why| format!("{name} {why}"))?;
    let status = child.wait().map_err(|error| format!("{name} was lost: {error}"))?;

    let values = match (said.answer.as_deref(), status.code()) {
        (Some("SATISFIABLE"), Some(0 | 10)) if said.has_model || instance.var_count() == 0 => {
            Some(said.values.iter().map(|value| value.unwrap_or(false)).collect())
        }
        (Some("SATISFIABLE"), Some(0 | 10)) => {
            return Err(format!("{name} said satisfiable but printed no model"));
        }
        (Some("UNSATISFIABLE"), Some(0 | 20)) if !said.has_model => None,
        (Some("UNSATISFIABLE"), Some(0 | 20)) => {
            return Err(format!("{name} said unsatisfiable but printed a model"));
        }
        (Some("UNKNOWN" | "INDETERMINATE"), Some(_)) => return Err(format!("{name} gave up")),
        (answer, _) => {
            let errors = last_words.join().unwrap_or_default();
            let end = ending(status, if errors.is_empty() { &said.stray } else { &errors });
            return Err(match answer {
                Some(answer) => format!("{name} printed \"s {}\" and {end}", quotable(answer)),
                None => format!("{name} printed no `s` line and {end}"),
            });
        }
    };
    Ok(instance.decided(values, &name, &[]))
}

/// Writes the formula into `path`, or else for the solver's standard input, which it returns.
fn write_input(instance: &Instance, path: Option<&Path>) -> io::Result<Stdio> {
    let file = path.map_or_else(tempfile::tempfile, File::create)?;
    let mut out = BufWriter::new(file);
    writeln!(out, "p cnf {} {}", instance.var_count(), instance.cnf.len())?;
    for clause in instance.cnf.clauses() {
        clause.iter().try_for_each(|lit| write!(out, "{lit} "))?;
        out.write_all(b"0\n")?;
    }
    let mut file = out.into_inner()?;
    file.rewind()?;
    Ok(if path.is_some() { Stdio::null() } else { file.into() })
}

#[derive(Default)]
struct Transcript {
    /// What follows the `s`.
    answer: Option<String>,
    has_model: bool,
    values: Vec<Option<bool>>,
    /// The last line that is not of the format; launchers such as `ssh` print some.
    stray: String,
}

impl Transcript {
    fn read(output: impl Read, var_count: usize) -> Result<Transcript, String> {
        let mut said = Transcript { values: vec![None; var_count], ..Transcript::default() };
        for line in BufReader::new(output).split(b'\n') {
            let line = line.map_err(|error| format!("could not be heard: {error}"))?;
            let line = String::from_utf8_lossy(&line);
            let mut words = line.split_whitespace();
            match words.next() {
                Some("s") => {
                    let answer = words.collect::<Vec<_>>().join(" ");
                    if *said.answer.get_or_insert_with(|| answer.clone()) != answer {
                        return Err("gave two different answers".to_owned());
                    }
                }
                Some("v") => words.try_for_each(|word| said.note_value(word))?,
                Some("c") | None => {}
                Some(_) => said.stray = quotable(line.trim()),
            }
        }
        Ok(said)
    }

    fn note_value(&mut self, word: &str) -> Result<(), String> {
        self.has_model = true;
        let nonsense = || format!("printed \"{}\" in its model", quotable(word));
        let Some(lit) = Lit::from_dimacs(word.parse().map_err(|_| nonsense())?) else {
            return Ok(());
        };
        let value = self.values.get_mut(lit.var().index()).ok_or_else(nonsense)?;
        if *value.get_or_insert(lit.is_positive()) != lit.is_positive() {
            return Err("gave a variable both values".to_owned());
        }
        Ok(())
    }
}
