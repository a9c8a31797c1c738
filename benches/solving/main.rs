//! Times verdicts and minimal cores beside their peers, and holds the ratios against their targets.
//!
//! `cargo bench --bench solving [-- cores|reuse|real|random]`; `docs/solving.md` has the method. It
//! needs `cadical` and `picomus`. `CNFLS_SERVER` names another binary, and `CNFLS_CORPUS` the corpus.

mod comparison;
mod inputs;
mod reuse;
#[path = "../support/mod.rs"]
mod support;

use std::process::ExitCode;

use comparison::{Comparison, comparisons};

struct Target {
    name: &'static str,
    what: &'static str,
    limit: f64,
    /// `None` without the corpus.
    measure: fn() -> Option<f64>,
}

const TARGETS: [Target; 4] = [
    Target {
        name: "cores",
        what: "minimal core / picomus, geometric mean",
        limit: 1.0,
        measure: || {
            let families = inputs::unsatisfiable_families()?;
            let ratios = families.map(|files| total_ratio(&comparisons("core", "picomus", &files)));
            Some(ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64))
        },
    },
    Target {
        name: "reuse",
        what: "verdict after an edit / first verdict, the worse of model and core",
        limit: 0.05,
        measure: || Some(inputs::slow_files().iter().map(reuse::ratio).fold(0.0, f64::max)),
    },
    Target {
        name: "real",
        what: "solve / cadical, in total over real files",
        limit: 1.25,
        measure: || Some(total_ratio(&comparisons("solve", "cadical", &inputs::real_files()?))),
    },
    Target {
        name: "random",
        what: "solve / cadical, in total over unsatisfiable random 3-SAT of 240 variables",
        limit: 0.33,
        measure: || Some(total_ratio(&comparisons("solve", "cadical", &inputs::random_files()))),
    },
];

fn total_ratio(comparisons: &[Comparison]) -> f64 {
    let total = |time: fn(&Comparison) -> f64| comparisons.iter().map(time).sum::<f64>();
    total(|comparison| comparison.ours.cpu) / total(|comparison| comparison.theirs.cpu)
}

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let Some(word) = wanted.iter().find(|word| TARGETS.iter().all(|t| t.name != *word)) {
        eprintln!("there is no target {word}; choose from {:?}", TARGETS.map(|t| t.name));
        return ExitCode::from(2);
    }
    let mut all_hold = true;
    for target in TARGETS.iter().filter(|t| wanted.is_empty() || wanted.contains(&t.name.into())) {
        let ratio = (target.measure)();
        let holds = ratio.is_some_and(|ratio| ratio <= target.limit);
        let result = match ratio {
            Some(ratio) => format!("{ratio:.3}, {}", if holds { "holds" } else { "MISSED" }),
            None => "NOT MEASURED, since CNFLS_CORPUS is not set".to_owned(),
        };
        println!("{} (at most {}): {result}\n", target.what, target.limit);
        all_hold &= holds;
    }
    if all_hold { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
