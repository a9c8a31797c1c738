//! Ten times the input may cost at most fifteen times the processor time. Arguments choose cases by
//! a part of their name.

mod inputs;
#[path = "../support/mod.rs"]
mod support;

use std::process::{Command, ExitCode, Stdio};

use support::cpu_seconds;

const TARGET: f64 = 15.0;
const RUNS: usize = 5;

/// A name, the arguments before the file, the file's extension, the smaller size, and its text.
type Case = (&'static str, &'static str, &'static str, usize, fn(usize) -> String);

const CASES: &[Case] = &[
    ("probe, a chain", "apply probe", "cnf", 2_000, inputs::chain),
    ("probe, a failed literal", "apply probe", "cnf", 2_000, inputs::chain_and_failed_literal),
    ("autarky, an unsatisfiable chain", "apply autarky", "cnf", 2_000, inputs::unsatisfiable_chain),
    ("autarky, two gadgets", "apply autarky", "cnf", 2_000, inputs::chain_between_gadgets),
    ("core, groups in series", "core", "gcnf", 500, inputs::groups_in_series),
    ("core, groups in parallel", "core", "gcnf", 500, inputs::groups_in_parallel),
    ("core, a long clause", "core", "cnf", 2_000, inputs::long_clause),
    ("valid, goals alone", "valid", "formula", 1_000, inputs::valid_goals),
    ("valid, goals with premises", "valid", "formula", 1_000, inputs::entailed_goals),
    ("backbone, an exactly-one ladder", "backbone", "cnf", 500, inputs::ladder),
];

/// The median processor time, workers included.
fn seconds(arguments: &str, extension: &str, text: &str) -> f64 {
    let file = tempfile::Builder::new().suffix(&format!(".{extension}")).tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    let run = |_| {
        let before = cpu_seconds(libc::RUSAGE_CHILDREN);
        let mut command = Command::new(support::program());
        command.args(arguments.split(' ')).arg(file.path());
        let ran = command.stdout(Stdio::null()).output().unwrap();
        assert!(ran.status.success(), "{arguments}: {}", String::from_utf8_lossy(&ran.stderr));
        cpu_seconds(libc::RUSAGE_CHILDREN) - before
    };
    support::median((0..RUNS).map(run).collect())
}

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let is_chosen = |case: &&Case| chosen.is_empty() || chosen.iter().any(|it| case.0.contains(it));
    let mut has_missed = false;
    for &(name, arguments, extension, size, text) in CASES.iter().filter(is_chosen) {
        let [small, large] = [size, 10 * size].map(|n| seconds(arguments, extension, &text(n)));
        let mark = if large / small > TARGET { "  MISSED" } else { "" };
        println!(
            "{name:38} {size:6} {small:7.3} s  {large:7.3} s  {:5.1} times{mark}",
            large / small
        );
        has_missed |= !mark.is_empty();
    }
    ExitCode::from(u8::from(has_missed))
}
