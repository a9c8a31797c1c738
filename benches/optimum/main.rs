//! Times optima beside RC2, and correction sets at two sizes, and holds the ratios against their
//! targets.
//!
//! `cargo bench --bench optimum`; `docs/performance.md` has the method. It needs `rc2.py` from
//! python-sat. `CNFLS_SERVER` names another binary, and `CNFLS_CORPUS` the corpus.

mod inputs;
#[path = "../support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use cnfls::analysis::correction;
use cnfls::logic::{Budget, Problem};
use cnfls::sat::{Query, set_worker_program};
use support::{cpu_seconds, program};

const RUNS: usize = 3;

/// The processor time of the quickest run, with that of its children, and what the last one gave.
fn timed<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let now = || cpu_seconds(libc::RUSAGE_SELF) + cpu_seconds(libc::RUSAGE_CHILDREN);
    let run = |_| {
        let (start, result) = (now(), work());
        (now() - start, result)
    };
    (0..RUNS).map(run).reduce(|a, b| (a.0.min(b.0), b.1)).expect("there are runs")
}

fn output(program: &str, arguments: &[&str], file: &Path) -> String {
    let output = Command::new(program).args(arguments).arg(file).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

fn last_cost(output: &str) -> Option<&str> {
    output.lines().rev().find_map(|line| line.strip_prefix("o "))
}

fn optimum(program: &str, arguments: &[&str], file: &Path) -> (f64, String) {
    let (seconds, output) = timed(|| output(program, arguments, file));
    assert!(output.contains("s OPTIMUM FOUND"), "{program} on {}: {output}", file.display());
    (seconds, last_cost(&output).expect("an optimum has a cost").to_owned())
}

/// Our total time over RC2's, whose time on `trivial` is taken off for each file.
fn beside_rc2(files: &[PathBuf], trivial: &Path) -> f64 {
    let rc2 = |file| optimum("rc2.py", &["-c", "b"], file);
    let (start_up, mut totals) = (rc2(trivial).0, (0.0, 0.0));
    println!("RC2's start-up: {start_up:.3} s");
    for file in files {
        let ((ours, cost), (theirs, expected)) =
            (optimum(&program(), &["optimize"], file), rc2(file));
        let name = file.file_name().expect("a file has a name").display().to_string();
        assert_eq!(cost, expected, "{name}");
        println!("{name:32} cost {cost:>8}   cnfls {ours:6.3} s   RC2 {theirs:6.3} s");
        totals = (totals.0 + ours, totals.1 + (theirs - start_up).max(0.0));
    }
    totals.0 / totals.1
}

fn has_bound_at_limit(file: &Path) -> bool {
    let output = output(&program(), &["optimize", "--timeout", "5", "--memory", "256"], file);
    let holds = output.contains("s OPTIMUM FOUND")
        || (output.contains("time limit") && output.contains("s SATISFIABLE"));
    let (cost, word) =
        (last_cost(&output).unwrap_or("none"), if holds { "holds" } else { "MISSED" });
    println!("a model of {} within 5 s and 256 MB: cost {cost}, {word}\n", file.display());
    holds
}

/// The time for ten times as many clashing pairs, over the time for a thousand.
fn correction_growth(are_linked: bool) -> f64 {
    let [small, large] = [1000, 10_000].map(|pairs| {
        let problem = Problem::from(inputs::clashing_pairs(pairs, are_linked));
        let find = || correction::smallest(&mut Query::new(problem.clone()), &Budget::unlimited());
        let (seconds, found) = timed(find);
        assert_eq!(found.expect("no limit is set").groups.len(), pairs);
        println!("{pairs:6} pairs: {seconds:.3} s");
        seconds
    });
    large / small
}

fn report(what: &str, ratio: f64, limit: f64) -> bool {
    let holds = ratio <= limit;
    println!("{what} (at most {limit}): {ratio:.3}, {}\n", if holds { "holds" } else { "MISSED" });
    holds
}

fn main() -> ExitCode {
    set_worker_program(program());
    let folder = tempfile::tempdir().expect("a temporary folder");
    let (trivial, generated) = (inputs::trivial(folder.path()), inputs::generated(folder.path()));
    let mut holds = vec![
        report("correction set, tenfold clashing pairs", correction_growth(false), 15.0),
        report("the same where one clause links all pairs", correction_growth(true), 15.0),
        report("optimize / RC2 over generated files", beside_rc2(&generated, &trivial), 1.0),
    ];
    if let Some((solved, open)) = inputs::corpus() {
        holds.push(report("optimize / RC2 over the corpus", beside_rc2(&solved, &trivial), 1.0));
        holds.extend(open.iter().map(|file| has_bound_at_limit(file)));
    } else {
        println!("the corpus: NOT MEASURED, since CNFLS_CORPUS is not set");
        holds.push(false);
    }
    if holds.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
