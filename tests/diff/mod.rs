//! Comparing the solutions of two files.

mod command_line;
mod editor;
mod peers;
mod truth_tables;

use std::process::Command;

use serde_json::Value;

use crate::support::Ran;
use crate::support::encodings::{as_dimacs, counter};

/// Runs `cnfls diff` in a folder that has the two files, each given by its name and its text.
fn diff(files: [(&str, &str); 2], flags: &[&str]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_cnfls"));
    command.arg("diff").args(files.map(|file| file.0)).args(flags).current_dir(folder.path());
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    Ran { status: output.status.code().unwrap(), stdout, stderr }
}

fn json(files: [(&str, &str); 2], flags: &[&str]) -> Value {
    let ran = diff(files, &[&["--format", "json"], flags].concat());
    serde_json::from_str(&ran.stdout).unwrap_or_else(|_| panic!("{ran:?}"))
}

const SPECIFICATION: &str = "\
staff: for d in 1..6: atleast(1, work[n,d] for n in {ann, bob})
rest: for n in {ann, bob}, d in 1..4: atmost(2, work[n,e] for e in d..d+2)
";

/// The specification as a script would encode it, with `rest` only for the windows that start up to
/// `last_window`.
fn roster(last_window: i32) -> String {
    let name =
        |at: usize| format!("c {} work[{},{}]\n", at + 1, ["ann", "bob"][at / 6], at % 6 + 1);
    let mut text: String = (0..12).map(name).collect();
    let (mut highest, mut clauses) = (12, Vec::from_iter((1..=6).map(|day| vec![day, day + 6])));
    for first in (1..=4).chain(7..=6 + last_window) {
        let days = [first, first + 1, first + 2];
        clauses.extend(counter(&days, 2, &mut highest));
    }
    text += &as_dimacs(&clauses);
    text
}
