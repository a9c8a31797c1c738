//! Times verdicts and minimal cores beside their peers, and holds the figures against their targets.
//!
//! `cargo bench --bench solving [-- verdicts|cores|random|reuse]`; `docs/performance.md` has the
//! method. It needs `kissat` and `picomus`. `CNFLS_SERVER` names another binary, and `CNFLS_CORPUS`
//! the corpus.

mod comparison;
#[path = "../../tests/support/families.rs"]
mod families;
mod inputs;
mod reuse;
#[path = "../support/mod.rs"]
mod support;

use std::process::ExitCode;

use comparison::{CORES, Comparison, Run, VERDICTS};

/// A row of the table in the docs.
struct Figure {
    what: String,
    value: f64,
    /// The most that it may be.
    target: Option<f64>,
}

fn figure(what: impl Into<String>, value: f64, target: impl Into<Option<f64>>) -> Figure {
    Figure { what: what.into(), value, target: target.into() }
}

/// Gives `None` without the corpus.
type Measure = fn() -> Option<Vec<Figure>>;

const GROUPS: [(&str, Measure); 4] =
    [("verdicts", verdicts), ("cores", cores), ("random", random), ("reuse", reuse)];

fn verdicts() -> Option<Vec<Figure>> {
    let all = VERDICTS.compare(inputs::hard_files()?);
    let undecided = |run: fn(&Comparison) -> Run| {
        all.iter().filter(|it| it.input.is_satisfiable.is_some() && !run(it).has_finished).count()
    };
    let decided = || all.iter().filter(|it| it.theirs.has_finished);
    let wall_ratio = |keep: fn(&Comparison) -> bool| {
        total_ratio(decided().filter(|it| keep(it)), |run| run.wall)
    };
    let mut figures = vec![
        figure(
            "Public files with a known answer left undecided",
            undecided(|it| it.ours) as f64,
            0.0,
        ),
        figure("- by Kissat", undecided(|it| it.theirs) as f64, None),
        figure("Total time / Kissat's, on those that it decides", wall_ratio(|_| true), 0.9),
        figure("- the reporting half", wall_ratio(|it| !it.input.is_for_tuning()), 0.9),
        figure("- the tuning half", wall_ratio(|it| it.input.is_for_tuning()), None),
        figure(
            "- without the two XOR files",
            wall_ratio(|it| !it.input.name.starts_with("urq")),
            None,
        ),
        figure("- in processor time", total_ratio(decided(), |run| run.cpu), None),
        figure("- the geometric mean of the files' ratios", mean_ratio(decided()), None),
    ];
    let yardstick =
        all.iter().find(|it| it.input.name == "urq3b3.cnf").expect("it is in the corpus");
    for input in inputs::hard_for_resolution() {
        let ratio = VERDICTS.ours(&input).wall / yardstick.theirs.wall;
        figures.push(figure(format!("{} / Kissat on urq3b3", input.name), ratio, 0.1));
    }
    Some(figures)
}

fn cores() -> Option<Vec<Figure>> {
    let files = inputs::hard_files()?.into_iter();
    let all = CORES.compare(files.filter(|input| input.is_satisfiable == Some(false)));
    let unfinished =
        |run: fn(&Comparison) -> Run| all.iter().filter(|it| !run(it).has_finished).count() as f64;
    let finished = || all.iter().filter(|it| it.ours.has_finished || it.theirs.has_finished);
    let reported = finished().filter(|it| !it.input.is_for_tuning());
    let left = format!("Of {} unsatisfiable public files, left without a minimal core", all.len());
    Some(vec![
        figure(left, unfinished(|it| it.ours), None),
        figure("- by picomus", unfinished(|it| it.theirs), None),
        figure("Time to a minimal core / picomus's, geometric mean", mean_ratio(finished()), 1.0),
        figure("- the reporting half", mean_ratio(reported), 1.0),
    ])
}

fn random() -> Option<Vec<Figure>> {
    let ratio = total_ratio(VERDICTS.compare(inputs::random_files()).iter(), |run| run.cpu);
    let what = "Processor time / Kissat's, five unsatisfiable random 3-SAT files of 240 variables";
    Some(vec![figure(what, ratio, 0.33)])
}

fn reuse() -> Option<Vec<Figure>> {
    let measure = |input: &inputs::Input| {
        let what = format!("Verdict after an edit / first verdict: {}", input.name);
        figure(what, reuse::ratio(input), 0.05)
    };
    Some(inputs::slow_files().iter().map(measure).collect())
}

fn total_ratio<'a>(all: impl Iterator<Item = &'a Comparison>, time: fn(Run) -> f64) -> f64 {
    let (ours, theirs) =
        all.fold((0.0, 0.0), |sum, it| (sum.0 + time(it.ours), sum.1 + time(it.theirs)));
    ours / theirs
}

/// The geometric mean of the ratios of wall time.
fn mean_ratio<'a>(all: impl Iterator<Item = &'a Comparison>) -> f64 {
    let logs: Vec<f64> = all.map(|it| (it.ours.wall / it.theirs.wall).ln()).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let Some(word) = wanted.iter().find(|word| GROUPS.iter().all(|group| group.0 != *word)) {
        eprintln!("there is no group {word}; choose from {:?}", GROUPS.map(|group| group.0));
        return ExitCode::from(2);
    }
    let (mut table, mut all_hold) =
        ("| Figure | Measured | Target |\n|---|---|---|\n".to_owned(), true);
    for (name, measure) in GROUPS {
        if !wanted.is_empty() && !wanted.contains(&name.into()) {
            continue;
        }
        let Some(figures) = measure() else {
            println!("{name}: NOT MEASURED, since CNFLS_CORPUS is not set");
            all_hold = false;
            continue;
        };
        for Figure { what, value, target } in figures {
            let holds = target.is_none_or(|target| value <= target);
            let target = target.map_or(String::new(), |target| target.to_string());
            let (value, miss) = ((value * 1e3).round() / 1e3, if holds { "" } else { ", missed" });
            table += &format!("| {what} | {value} | {target}{miss} |\n");
            all_hold &= holds;
        }
    }
    print!("\n{table}");
    if all_hold { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
