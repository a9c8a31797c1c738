//! `cnfls diff`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use serde_json::json;

use super::CommandResult;
use super::input::Input;
use super::progress::during;
use super::question::Question;
use crate::document::diff::{Diff, Files, Over, Version};
use crate::document::{Pending, Task};
use crate::ide::answers::{Asker, Differences};

/// The forced variables can be far harder than the comparison, and must not hold its answer back for long.
const TIME_FOR_FORCED: Duration = Duration::from_secs(10);

/// Compare the solutions of two files: two encodings, two versions, or an encoding and its specification
///
/// Variables are matched by name, or by number where a file has none. The solutions are compared over
/// the main variables that both files have, so the two may use different helper variables.
#[derive(clap::Args)]
#[command(
    after_help = "Prints `s SAME`, `s FEWER` (FILE's solutions are some of OTHER's), `s MORE`, `s DIFFERENT` or `s UNKNOWN`.
Exits with 0 for the same solutions, with 1 for a difference, and with 2 at a limit or an error.

Examples:
  cnfls diff old.cnf new.cnf --format table
  cnfls diff pairwise.cnf counters.cnf --over 1..336
  git show HEAD:roster.cnf | cnfls diff - roster.cnf
  cnfls diff roster.cnf roster.formula --within"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: Question,
    /// The DIMACS or formula file to compare it with
    other: PathBuf,
    /// Compare over these variables: names, numbers and ranges, as in '1..336,rain'
    #[arg(long, value_name = "VARS")]
    over: Vec<String>,
    /// Only ask whether every solution of FILE is one of OTHER, and exit with 0 if so
    #[arg(long)]
    within: bool,
}

pub(super) fn run(Args { question, other, over, within }: Args) -> CommandResult {
    question.answer_with(true, |subject| {
        let mut other = subject.input.and_file(&other)?;
        other.find_structure();
        let versions = versions([&subject.input, &other]);
        let documents = versions.each_ref().map(|version| &version.document);
        let over = (!over.is_empty()).then(|| Over::read(&over, documents)).transpose();
        let over = over.map_err(|cause| format!("--over: {cause}"))?;
        let files = Arc::new(Files::new(versions, over.as_ref(), &subject.pins)?);
        let diff = during(Task::Diff.title(), &question.limits.budget(), |budget| {
            let mut diff = Diff::find(files, !within, budget);
            if diff.forced == Pending::Due {
                let budget = question.limits.for_extras(budget, TIME_FOR_FORCED);
                diff.forced =
                    diff.find_forced(&budget).map_or_else(Pending::Failed, Pending::Ready);
            }
            diff
        });
        let other = json!({"file": other.name, "warnings": other.warnings});
        Ok(Differences { diff, asker: Asker::CommandLine { other } })
    })
}

/// Nearly every sentence has both names, so they go without their folders where that tells them apart.
fn versions(inputs: [&Input; 2]) -> [Version; 2] {
    let short = inputs.map(|input| Path::new(&input.name).file_name().and_then(|it| it.to_str()));
    [0, 1].map(|side| {
        let name = match short[side].filter(|_| short[0] != short[1]) {
            _ if inputs[side].is_standard_input() => "standard input",
            short => short.unwrap_or(&inputs[side].name),
        };
        Version { name: name.to_owned(), document: inputs[side].document.clone() }
    })
}
