//! Times counts beside Ganak, and holds the ratios against their targets.
//!
//! `cargo bench --bench counting [-- corpus|generated|pins|bound]`; `docs/performance.md` has the
//! method. It needs pyganak. `CNFLS_SERVER` names another binary, and `CNFLS_CORPUS` the corpus.

#[path = "../../tests/counting/feature_models.rs"]
mod feature_models;
mod inputs;
#[path = "../support/mod.rs"]
mod support;

use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::sync::Arc;

use cnfls::analysis::count::{Count, Counting, Over, count};
use cnfls::logic::{Budget, Lit};
use cnfls::sat::set_worker_program;
use cnfls::syntax::{Document, Language};
use serde_json::Value;
use support::{cpu_seconds, program};

/// Ganak is stopped after this many seconds, which then count as its time.
const PATIENCE: f64 = 15.0;
const PINS: usize = 20;

/// Says whether a target holds; `None` without the corpus.
type Measure = fn() -> Option<bool>;

const TARGETS: [(&str, Measure); 4] = [
    ("corpus", || Some(beside_ganak("the corpus", &inputs::counted_files()?))),
    ("generated", || Some(beside_ganak("generated feature models", &inputs::generated_files()))),
    ("pins", pins),
    ("bound", bound),
];

/// The processor time of the work, with that of the processes that it has waited for.
fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let now = || cpu_seconds(libc::RUSAGE_SELF) + cpu_seconds(libc::RUSAGE_CHILDREN);
    let (start, result) = (now(), work());
    (now() - start, result)
}

fn report(what: &str, ratio: f64, limit: f64) -> bool {
    let holds = ratio <= limit;
    println!("{what} (at most {limit}): {ratio:.3}, {}\n", if holds { "holds" } else { "MISSED" });
    holds
}

fn cnfls_count(file: &Path, flags: &[&str]) -> Value {
    let mut command = Command::new(program());
    let output = command.args(["count", "--format", "json"]).args(flags).arg(file).output();
    serde_json::from_slice(&output.expect("cnfls starts").stdout).expect("cnfls prints JSON")
}

/// Its time and count; `None` if it takes too long.
fn ganak_count(file: &Path) -> Option<(f64, String)> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/counting/ganak.py");
    let mut command = Command::new("timeout");
    command.args([&PATIENCE.to_string(), "python3", script]).stdin(File::open(file).unwrap());
    let output = command.output().expect("timeout starts");
    if output.status.code() == Some(124) {
        return None;
    }
    let text = String::from_utf8_lossy(&output.stdout);
    let answer = text.lines().last().and_then(|line| line.split_once(' '));
    let (count, seconds) = answer.unwrap_or_else(|| panic!("Ganak has failed: {output:?}"));
    Some((seconds.parse().unwrap(), count.to_owned()))
}

fn beside_ganak(what: &str, files: &[inputs::Input]) -> bool {
    let mut totals = (0.0, 0.0);
    for file in files {
        let (ours, answer) = timed(|| cnfls_count(&file.path, &[]));
        let with_shares = timed(|| cnfls_count(&file.path, &["--shares"]));
        assert_eq!(with_shares.1["count"], answer["count"], "{}", file.name);
        let peer = ganak_count(&file.path);
        for expected in file.count.iter().chain(peer.iter().map(|peer| &peer.1)) {
            assert_eq!(answer["count"], **expected, "{}", file.name);
        }
        let (sign, theirs) = peer.map_or(('>', PATIENCE), |peer| (' ', peer.0));
        let (name, shares) = (&file.name, with_shares.0);
        println!(
            "{name:48} cnfls {ours:6.3} s, with shares {shares:6.3} s   Ganak {sign}{theirs:6.3} s"
        );
        totals = (totals.0 + ours, totals.1 + theirs);
    }
    report(&format!("count / Ganak, in total over {what}"), totals.0 / totals.1, 0.5)
}

fn pins() -> Option<bool> {
    let mut files = inputs::counted_files()?;
    files.retain(|file| file.name.starts_with("feature-models/"));
    let worst = files.iter().chain(&inputs::generated_files()).map(pin_ratio).fold(0.0, f64::max);
    Some(report("count and shares after a pin / first count, at worst", worst, 0.1))
}

/// The mean over pins on variables that are not forced. Both times include reading every share.
fn pin_ratio(file: &inputs::Input) -> f64 {
    let document = Document::new(&fs::read_to_string(&file.path).unwrap(), Language::Dimacs);
    let counting = Arc::new(Counting::new(&document.problem().unwrap(), Over::Declared).unwrap());
    let with_shares = |count: Count| {
        counting.variables().for_each(|var| _ = black_box(count.share(var).expect("a share")));
        count
    };
    let budget = Budget::unlimited();
    let (first_time, first) = timed(|| with_shares(count(&counting, &[], None, &budget)));
    let is_open = |var: &_| !["0%", "100%"].contains(&&*first.share(*var).unwrap().percent());
    let open: Vec<_> = counting.variables().filter(is_open).collect();
    let pins: Vec<Lit> = (0..PINS).map(|n| open[n * open.len() / PINS].lit(n % 2 == 0)).collect();
    let again =
        |pin: &[Lit]| _ = with_shares(count(&counting, pin, first.compiled.as_ref(), &budget));
    let pin_time = timed(|| pins.chunks(1).for_each(again)).0 / PINS as f64;
    let (ratio, [first_ms, pin_ms]) =
        (pin_time / first_time, [first_time, pin_time].map(|s| s * 1e3));
    println!("{:48} first {first_ms:8.3} ms   after a pin {pin_ms:7.3} ms   {ratio:.3}", file.name);
    ratio
}

fn bound() -> Option<bool> {
    let mut all_hold = true;
    for file in inputs::open_files()? {
        let answer = cnfls_count(&file.path, &["--timeout", "10", "--memory", "4096"]);
        let digits =
            answer["lower_bound"].as_str().or(answer["count"].as_str()).map_or(0, str::len);
        let reason = answer["reason"].as_str().unwrap_or("exact");
        let holds = digits > 1 && !reason.contains("memory");
        let word = if holds { "holds" } else { "MISSED" };
        println!(
            "a bound for {} in 10 s and 4096 MB: {digits} digits ({reason}), {word}\n",
            file.name
        );
        all_hold &= holds;
    }
    Some(all_hold)
}

fn main() -> ExitCode {
    set_worker_program(program());
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let names = TARGETS.map(|(name, _)| name);
    if let Some(word) = wanted.iter().find(|word| !names.contains(&word.as_str())) {
        eprintln!("there is no target {word}; choose from {names:?}");
        return ExitCode::from(2);
    }
    let mut all_hold = true;
    for (name, holds) in TARGETS {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            all_hold &= holds().unwrap_or_else(|| {
                println!("{name}: NOT MEASURED, since CNFLS_CORPUS is not set\n");
                false
            });
        }
    }
    if all_hold { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
