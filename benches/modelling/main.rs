//! Queens from text to verdict, beside clingo on the same problem. It needs a `python3` that has
//! the package `clingo`, which `tests/install` puts into `.cache/python`.

#[path = "../support/mod.rs"]
mod support;

use std::process::{Command, ExitCode};
use std::time::Instant;

const QUEENS: &str = include_str!("../../examples/queens.formula");
/// The target is stated for 30 queens, and the other sizes show the trend.
const TARGET_SIZE: usize = 30;
const RUNS: usize = 11;

/// The four constraints of the formula file, for clingo. It prints its own time, which leaves out the
/// start of Python.
const CLINGO: &str = r#"
import sys, time, clingo
start = time.perf_counter()
control = clingo.Control(["-c", "n=" + sys.argv[1]])
control.add("base", [], """
{ q(R,1..n) } = 1 :- R = 1..n.
:- C = 1..n, 2 { q(R,C) : R = 1..n }.
:- D = 1-n..n-1, 2 { q(R,R+D) : R = 1..n }.
:- S = 2..2*n, 2 { q(R,S-R) : R = 1..n }.
""")
control.ground([("base", [])])
assert control.solve().satisfiable
print(time.perf_counter() - start)
"#;

/// Wall time, with the start of the program and of its worker.
fn cnfls_seconds(size: usize) -> f64 {
    let file = tempfile::Builder::new().suffix(".formula").tempfile().unwrap();
    std::fs::write(&file, QUEENS.replace("N = 8", &format!("N = {size}"))).unwrap();
    let start = Instant::now();
    let ran = Command::new(support::program()).arg("solve").arg(file.path()).output().unwrap();
    assert_eq!(ran.status.code(), Some(10), "{}", String::from_utf8_lossy(&ran.stderr));
    start.elapsed().as_secs_f64()
}

/// Without the start of Python, and with it.
fn clingo_seconds(size: usize) -> (f64, f64) {
    let start = Instant::now();
    let ran = Command::new("python3").args(["-c", CLINGO, &size.to_string()]).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    (String::from_utf8_lossy(&ran.stdout).trim().parse().unwrap(), start.elapsed().as_secs_f64())
}

fn main() -> ExitCode {
    let mut holds = true;
    println!(
        "| Queens | cnfls, ms | clingo, ms | Ratio | Ratio with Python's start |\n|---|---|---|---|---|"
    );
    for size in [8, TARGET_SIZE, 60] {
        let (ours, (theirs, whole)) =
            (0..RUNS).map(|_| (cnfls_seconds(size), clingo_seconds(size))).unzip();
        let [ours, theirs, whole] = [ours, theirs, whole].map(support::median);
        println!(
            "| {size} | {:.0} | {:.0} | {:.2} | {:.2} |",
            1e3 * ours,
            1e3 * theirs,
            ours / theirs,
            ours / whole
        );
        holds &= size != TARGET_SIZE || ours <= theirs;
    }
    println!(
        "\n{TARGET_SIZE} queens no slower than clingo: {}",
        if holds { "holds" } else { "MISSED" }
    );
    ExitCode::from(u8::from(!holds))
}
