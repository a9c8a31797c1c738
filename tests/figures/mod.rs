//! Figures, judged by the programs that read them: `dot`, `pdflatex`, and parsers of XML and Markdown.

use crate::support;

mod command_line;
mod engines;
mod geometry;
mod learning;
mod names;
mod readers;
mod whole;

/// Runs `cnfls figure -` on `input`, with the words of `arguments`.
fn run(input: &str, arguments: &str) -> support::Ran {
    let words = ["figure", "-"].into_iter().chain(arguments.split_whitespace());
    support::cnfls(&words.collect::<Vec<_>>(), input)
}

#[track_caller]
fn figure(input: &str, arguments: &str) -> String {
    let ran = run(input, arguments);
    assert_eq!(ran.status, 0, "{arguments}: {}", ran.stderr);
    ran.stdout
}

const FORMATS: [&str; 4] = ["markdown", "svg", "dot", "latex"];

/// What a reader of the figure sees, without blanks.
#[track_caller]
fn seen(input: &str, arguments: &str, format: &str) -> String {
    let text = readers::read(&figure(input, &format!("{arguments} --format {format}")), format);
    without_blanks(&text)
}

fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}
