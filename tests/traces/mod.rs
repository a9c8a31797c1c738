//! Generators, local search, comparisons, stepping and the trace protocol.

use crate::support;

mod apply;
mod compare;
mod formulas;
mod generate;
mod narration;
mod protocol;
pub mod remote;
mod stepping;
mod walk;

fn options(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect()
}

/// Runs the binary with the words of `arguments`.
fn command(arguments: &str) -> support::Ran {
    support::cnfls(&arguments.split(' ').collect::<Vec<_>>(), "")
}

#[track_caller]
fn assert_refused(arguments: &str, cause: &str) {
    let ran = command(arguments);
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""), "{arguments}");
    assert!(ran.stderr.contains(cause), "{arguments}: {}", ran.stderr);
}
