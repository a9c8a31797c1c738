//! What an outside solver prints.

use std::io::{BufRead, BufReader, Read};

use crate::logic::Lit;
use crate::sat::process::quotable;

#[derive(Default)]
pub(super) struct SolverOutput {
    /// What follows the `s`.
    pub answer: Option<String>,
    pub has_model: bool,
    pub values: Vec<Option<bool>>,
    /// The last line that is not of the format; launchers such as `ssh` print some.
    pub stray: String,
}

impl SolverOutput {
    pub(super) fn read(output: impl Read, var_count: usize) -> Result<SolverOutput, String> {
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
