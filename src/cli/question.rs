//! What all commands that answer a question share: the file, the pins, the limits and the formats.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde_json::{Value, json};

use super::input::{self, Input};
use super::progress::{Limits, during, unfinished};
use super::{CommandResult, Failure, Format};
use crate::document::{Analysis, Options, claim};
use crate::ide::Snapshot;
use crate::ide::answers::Answer;
use crate::logic::{Budget, Lit};
use crate::platform::was_terminated;
use crate::syntax::{Dialect, Document};

#[derive(clap::Args)]
pub(super) struct Question {
    /// A DIMACS or formula file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    pub terms: Terms,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(clap::Args)]
pub(super) struct Terms {
    /// Pin variables by name or number, as in 'rain,-wet'
    #[arg(long, value_name = "LITS", allow_hyphen_values = true)]
    assume: Vec<String>,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
}

/// What a question is about.
pub(super) struct Subject {
    pub input: Input,
    pub pins: Vec<Lit>,
}

impl Question {
    /// Reads the file, prints the answer that `ask` gives, and returns the exit status. The time
    /// limit is kept for `ask` until that takes its budget from [`Question::limits`].
    pub(super) fn answer<A: Answer>(
        &self,
        ask: impl FnOnce(&Subject) -> Result<A, Failure>,
    ) -> CommandResult {
        self.answer_with(false, ask)
    }

    /// [`Question::answer`], for a question that may be about the inferred helpers or sections.
    pub(super) fn answer_with<A: Answer>(
        &self,
        needs_structure: bool,
        ask: impl FnOnce(&Subject) -> Result<A, Failure>,
    ) -> CommandResult {
        let (status, text) = A::without_time();
        let (format, name) = (self.terms.format, self.file.display().to_string());
        self.limits.watch_reading(status, move |reason| match format {
            Format::Json => {
                json!({"file": name, "verdict": "unknown", "reason": reason, "warnings": []})
                    .to_string()
                    + "\n"
            }
            Format::Text | Format::Table => text.to_owned(),
        });
        let answered = (|| {
            let subject =
                self.terms.subject(input::read_for(&self.file, A::depends_on)?, needs_structure)?;
            Ok((ask(&subject)?, subject))
        })();
        let (answer, subject) = answered.inspect_err(|it| self.terms.report(&self.file, it))?;
        let mut out = BufWriter::new(io::stdout().lock());
        match format {
            Format::Text if answer.is_file() => {
                let mut text = Vec::new();
                answer.write_text(&mut text)?;
                out.write_all(&subject.input.encoded(&String::from_utf8_lossy(&text)))?;
            }
            Format::Text => answer.write_text(&mut out)?,
            Format::Json => writeln!(out, "{}", subject.completed(answer.json()))?,
            Format::Table => out.write_all(answer.table().as_bytes())?,
        }
        out.flush()?;
        let ending = answer.ending();
        ending.remarks.iter().for_each(|remark| eprintln!("cnfls: {remark}"));
        let tells_signal = ending.is_cut_short && !(ending.expects_termination && was_terminated());
        Ok(if tells_signal { unfinished(ending.status) } else { ExitCode::from(ending.status) })
    }
}

impl Terms {
    /// The structure is found only where the answer shows it or a pin may have an inferred name. That
    /// is timed as a part of reading.
    pub(super) fn subject(
        &self,
        mut input: Input,
        needs_structure: bool,
    ) -> Result<Subject, Failure> {
        if needs_structure
            || self.format == Format::Table
            || self.assume.iter().any(|it| it.contains('['))
        {
            input.find_structure();
        }
        if !self.assume.is_empty() && input.document.dialect() == Dialect::Qdimacs {
            return Err("--assume cannot pin the variables of a quantified formula".into());
        }
        let pins = claim::read_pins(&self.assume, &input.document);
        Ok(Subject { pins: pins.map_err(|cause| format!("--assume: {cause}"))?, input })
    }

    /// A script that reads JSON gets a line for a file without an answer too.
    pub(super) fn report(&self, file: &Path, failure: &Failure) {
        if let (Format::Json, Failure::Message(error)) = (self.format, failure) {
            let json = json!({"file": file.display().to_string(), "error": error, "warnings": []});
            // The failure itself is reported next, and matters more than a closed pipe.
            writeln!(io::stdout(), "{json}").ok();
        }
    }
}

impl Subject {
    pub(super) fn document(&self) -> &Document {
        &self.input.document
    }

    /// The work that an editor does for these options, not yet begun.
    pub(super) fn analysis(&self, options: Options, budget: &Budget) -> Result<Analysis, Failure> {
        if self.document().dialect() == Dialect::Qdimacs && options.qbf_command.is_empty() {
            self.document().problem()?;
        }
        Ok(Analysis::once(self.document().clone(), options, &self.pins, budget))
    }

    /// Does all of that work, and shows its progress on a terminal.
    pub(super) fn finished(&self, mut analysis: Analysis, budget: &Budget) -> Snapshot {
        while let Some(task) = analysis.due() {
            during(task.title(), budget, |budget| analysis.perform_within(task, budget));
        }
        Snapshot { verdict: analysis.into_verdict(), ..Snapshot::new(self.document().clone()) }
    }

    /// An answer's object with the fields that all have.
    pub(super) fn completed(&self, mut json: Value) -> Value {
        (json["file"], json["warnings"]) = (json!(self.input.name), json!(self.input.warnings));
        if !self.pins.is_empty() {
            json["assume"] = json!(self.pins);
        }
        json
    }
}
