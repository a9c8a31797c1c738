//! Times the check of CaDiCaL's and Kissat's DRAT proofs beside `rate`, and holds the figures against
//! their targets.
//!
//! `cargo bench --bench proofs`; `docs/performance.md` has the method. It needs `cadical`, `kissat` and
//! `rate`. `CNFLS_SERVER` names another binary, and `CNFLS_CORPUS` the corpus.

mod inputs;
#[path = "../support/mod.rs"]
mod support;

use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use support::{cpu_seconds, median, program};

/// A quick pair is run again, at most this often and until it has had this many seconds.
const RUNS: usize = 5;
const ENOUGH: f64 = 3.0;
/// In percent of the lemmas. A late lemma is needed more often than an early one.
const CORRUPTED_AT: [usize; 2] = [50, 95];

#[derive(Clone, Copy)]
struct Run {
    wall: f64,
    cpu: f64,
    is_verified: bool,
}

/// Our run, and that of `rate`.
type Pair = [Run; 2];

fn timed(words: &[&str], file: &Path, proof: &Path) -> Run {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).arg(file).arg(proof);
    let (before, start) = (cpu_seconds(libc::RUSAGE_CHILDREN), Instant::now());
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let (wall, cpu) = (start.elapsed().as_secs_f64(), cpu_seconds(libc::RUSAGE_CHILDREN) - before);
    let printed = String::from_utf8_lossy(&output.stdout);
    let verdict = printed.lines().find(|line| line.starts_with("s "));
    let verdict = verdict.unwrap_or_else(|| panic!("{command:?} gives no verdict: {output:?}"));
    Run { wall, cpu, is_verified: verdict == "s VERIFIED" }
}

fn compare(title: &str, file: &Path, proof: &Path) -> Pair {
    let (mut pairs, start) = (Vec::new(), Instant::now());
    while pairs.len() < RUNS && start.elapsed().as_secs_f64() < ENOUGH {
        pairs.push([timed(&[&program(), "verify"], file, proof), timed(&["rate"], file, proof)]);
    }
    let pair = [0, 1].map(|side| {
        let middle = |time: fn(Run) -> f64| median(pairs.iter().map(|it| time(it[side])).collect());
        Run { wall: middle(|run| run.wall), cpu: middle(|run| run.cpu), ..pairs[0][side] }
    });
    let [ours, theirs] = pair.map(|Run { wall, is_verified, .. }| {
        format!("{wall:7.3} s {:8}", if is_verified { "verified" } else { "refused" })
    });
    println!("{title:66} cnfls {ours}   rate {theirs}");
    pair
}

fn ratio(pairs: &[Pair], time: fn(Run) -> f64) -> f64 {
    let total = |side: usize| pairs.iter().map(|pair| time(pair[side])).sum::<f64>();
    total(0) / total(1)
}

fn count(pairs: &[Pair], holds: fn(bool, bool) -> bool) -> f64 {
    pairs.iter().filter(|[ours, theirs]| holds(ours.is_verified, theirs.is_verified)).count() as f64
}

fn main() -> ExitCode {
    let Some(files) = inputs::unsatisfiable_files() else {
        println!("NOT MEASURED, since CNFLS_CORPUS is not set");
        return ExitCode::FAILURE;
    };
    let (mut sound, mut corrupted) = (Vec::new(), Vec::new());
    for original in &files {
        for solver in ["cadical", "kissat"] {
            let folder = tempfile::tempdir().unwrap();
            let [file, proof, copy] =
                ["a.cnf", "a.drat", "b.drat"].map(|it| folder.path().join(it));
            let title = format!("{}, {solver}", original.file_name().unwrap().display());
            inputs::copy_without_tabs(original, &file);
            inputs::prove(solver, &file, &proof);
            sound.push(compare(&title, &file, &proof));
            for percent in CORRUPTED_AT {
                inputs::corrupt(&proof, percent, &copy);
                corrupted.push(compare(&format!("- corrupted at {percent}%"), &file, &copy));
            }
        }
    }
    let logs = sound.iter().map(|[ours, theirs]| (ours.wall / theirs.wall).ln());
    let figures = [
        ("Proofs", sound.len() as f64, None),
        ("- not verified by both", count(&sound, |ours, theirs| !(ours && theirs)), Some(0.0)),
        ("Total time / rate's", ratio(&sound, |run| run.wall), Some(0.5)),
        ("- in processor time", ratio(&sound, |run| run.cpu), None),
        (
            "- the geometric mean of the ratios",
            (logs.sum::<f64>() / sound.len() as f64).exp(),
            None,
        ),
        (
            "Corrupted proofs that both refuse",
            count(&corrupted, |ours, theirs| !ours && !theirs),
            None,
        ),
        ("- with different verdicts", count(&corrupted, |ours, theirs| ours != theirs), Some(0.0)),
        ("- total time / rate's", ratio(&corrupted, |run| run.wall), None),
    ];
    println!("\n| Figure | Measured | Target |\n|---|---|---|");
    let mut all_hold = true;
    for (what, value, target) in figures {
        let holds = target.is_none_or(|target| value <= target);
        let target = target.map_or(String::new(), |target| target.to_string());
        let (value, miss) = ((value * 1e3).round() / 1e3, if holds { "" } else { ", missed" });
        println!("| {what} | {value} | {target}{miss} |");
        all_hold &= holds;
    }
    if all_hold { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
