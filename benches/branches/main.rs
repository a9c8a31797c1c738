//! `lookahead` on random 3-SAT: its branches against TABLEAU's, and its CPU time against cadical's.
//!
//! `cargo bench --bench branches`; `docs/performance.md` has the method. It needs Unix and `cadical`,
//! and fails when a target is missed.

#[path = "../support/mod.rs"]
mod support;

use std::io::Seek;
use std::process::{Command, ExitCode, Stdio};
use std::sync::Arc;

use cnfls::engines;
use cnfls::logic::generate::Generator;
use cnfls::logic::{Answer, Budget, EventSink, Problem};
use cnfls::syntax::dimacs;
use support::cpu_seconds;

/// The seeds of each size are 1 to this.
const FILES: u64 = 100;

/// Variables, clauses, the mean branches in Crawford and Auton (1996), and our target as a share.
const TABLEAU: [(usize, usize, f64, f64); 6] = [
    (60, 255, 9.0, 1.0),
    (100, 425, 35.0, 1.0),
    (140, 595, 145.0, 1.0),
    (200, 850, 1238.0, 0.5),
    (240, 1020, 5217.0, 1.0),
    (300, 1275, 44240.0, 0.25),
];

/// Cadical runs on the first `RACED_FILES` unsatisfiable files of this size.
const RACED_VARIABLES: usize = 240;
const RACED_FILES: usize = 20;
const TIME_TARGET: f64 = 0.2;

struct Run {
    generator: Generator,
    is_unsat: bool,
    branches: f64,
    seconds: f64,
}

fn main() -> ExitCode {
    println!(
        "| Variables | Clauses | Unsatisfiable | Branches | TABLEAU | Ratio | Target | CPU ms |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    let (mut is_met, mut raced) = (true, Vec::new());
    for (n, m, tableau, target) in TABLEAU {
        let runs: Vec<Run> = (1..=FILES).map(|seed| solve(n, m, seed)).collect();
        let mean = |figure: fn(&Run) -> f64| runs.iter().map(figure).sum::<f64>() / FILES as f64;
        let (branches, milliseconds) = (mean(|run| run.branches), mean(|run| 1e3 * run.seconds));
        let (ratio, unsat) = (branches / tableau, runs.iter().filter(|run| run.is_unsat).count());
        println!(
            "| {n} | {m} | {unsat} | {branches:.1} | {tableau} | {ratio:.2} | {target} | \
             {milliseconds:.1} |"
        );
        is_met &= ratio <= target;
        if n == RACED_VARIABLES {
            raced.extend(runs.into_iter().filter(|run| run.is_unsat).take(RACED_FILES));
        }
    }
    let ours: f64 = raced.iter().map(|run| run.seconds).sum();
    let theirs: f64 = raced.iter().map(|run| cadical_seconds(run.generator)).sum();
    println!(
        "\n{} unsatisfiable files of {RACED_VARIABLES} variables: {ours:.1} s against cadical's \
         {theirs:.1} s, a ratio of {:.2} (target {TIME_TARGET})",
        raced.len(),
        ours / theirs
    );
    if is_met && ours / theirs <= TIME_TARGET {
        return ExitCode::SUCCESS;
    }
    eprintln!("a target was missed");
    ExitCode::FAILURE
}

fn solve(n: usize, m: usize, seed: u64) -> Run {
    let generator = Generator::random(3, n, m, seed).expect("the size is valid");
    let problem = Arc::new(Problem::from(generator.cnf()));
    let before = cpu_seconds(libc::RUSAGE_SELF);
    let mut engine = engines::start("lookahead", problem.clone(), &[]).expect("the engine exists");
    let answer =
        engines::run(&mut *engine, &problem, &mut EventSink::discarding(), &Budget::unlimited());
    let seconds = cpu_seconds(libc::RUSAGE_SELF) - before;
    assert!(!matches!(answer, Answer::Unknown(_)), "{n} variables, seed {seed}: {answer:?}");
    let branches = engine.stats().into_iter().find(|&(name, _)| name == "branches");
    let branches = branches.expect("the engine counts branches").1 as f64;
    Run { generator, is_unsat: answer == Answer::Unsat, branches, seconds }
}

fn cadical_seconds(generator: Generator) -> f64 {
    let mut file = tempfile::tempfile().expect("a temporary file can be made");
    dimacs::write_generated(&mut file, generator)
        .and_then(|()| file.rewind())
        .expect("the file can be written");
    let before = cpu_seconds(libc::RUSAGE_CHILDREN);
    let status = Command::new("cadical").arg("-q").stdin(file).stdout(Stdio::null()).status();
    assert_eq!(status.expect("cadical is on PATH").code(), Some(20), "cadical must agree");
    cpu_seconds(libc::RUSAGE_CHILDREN) - before
}
