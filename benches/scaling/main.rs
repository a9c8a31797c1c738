//! Ten times the input may cost at most fifteen times the processor time. Arguments choose cases by
//! a part of their name.

mod cases;
mod inputs;
mod runs;
#[path = "../support/mod.rs"]
mod support;

use std::process::ExitCode;

use cases::{CASES, Case};
use support::{cpu_seconds, median};

const TARGET: f64 = 15.0;
const RUNS: usize = 5;

/// The median processor time at each size, workers included. The sizes take turns, so that other
/// load on the machine slows both.
fn seconds(&(_, run, extension, size, text): &Case) -> [f64; 2] {
    let files = [size, 10 * size].map(|n| {
        let file = tempfile::Builder::new().suffix(&format!(".{extension}")).tempfile().unwrap();
        std::fs::write(&file, text(n)).unwrap();
        file
    });
    let mut times = [Vec::new(), Vec::new()];
    for larger in [0, 1].repeat(RUNS) {
        let before = cpu_seconds(libc::RUSAGE_CHILDREN);
        run.on(files[larger].path());
        times[larger].push(cpu_seconds(libc::RUSAGE_CHILDREN) - before);
    }
    times.map(median)
}

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let is_chosen = |case: &&Case| chosen.is_empty() || chosen.iter().any(|it| case.0.contains(it));
    let mut has_missed = false;
    for case @ &(name, _, _, size, _) in CASES.iter().filter(is_chosen) {
        let [small, large] = seconds(case);
        let mark = if large / small > TARGET { "  MISSED" } else { "" };
        println!(
            "{name:44} {size:6} {small:7.3} s  {large:7.3} s  {:5.1} times{mark}",
            large / small
        );
        has_missed |= !mark.is_empty();
    }
    ExitCode::from(u8::from(has_missed))
}
