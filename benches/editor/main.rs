//! Drives the server over stdio as an editor does, and holds the times against their targets.
//!
//! `cargo bench --bench editor [-- FILE...]`; `docs/performance.md` has the method. It needs Linux
//! and `cadical`. `CNFLS_SERVER` names another binary, and `CNFLS_CORPUS` the corpus.

mod inputs;
mod live;
mod measure;
mod session;
#[path = "../support/mod.rs"]
mod support;

use std::collections::HashMap;
use std::process::ExitCode;

use measure::Figures;

/// Stands for the measures of `live.rs`, which are taken on the Linux model.
const LIVE: &str = "live";

fn main() -> ExitCode {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let names = [&inputs::NAMES[..], &[LIVE]].concat();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no file {unknown}; choose from {}", names.join(", "));
        return ExitCode::from(2);
    }
    let (mut figures, mut cadical, mut changes) = (HashMap::new(), None, None);
    let mut is_complete = true;
    for name in names.into_iter().filter(|n| wanted.is_empty() || wanted.iter().any(|w| w == n)) {
        let Some(input) = inputs::named(if name == LIVE { "linux" } else { name }) else {
            println!("{name}: NOT MEASURED, since CNFLS_CORPUS is not set\n");
            is_complete &= name != LIVE;
            continue;
        };
        if name == LIVE {
            print_changes(changes.insert(live::measure(&input)));
            continue;
        }
        if name == "50MB" {
            cadical = Some(measure::cadical_reading(&input.text));
        }
        figures.insert(name, measure::measure(&input));
    }
    print_figures(&figures);
    let all_hold = print_targets(&figures, cadical, changes.as_ref());
    if all_hold && is_complete { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn print_changes(figures: &live::Figures) {
    println!("| Linux model, in ms: median (most) | Verdict | Forced values |\n|---|---|---|");
    let cell = |times: &[f64]| {
        let [median, most] = [50, 100].map(|percent| measure::percentile(times.to_vec(), percent));
        format!("{median:.0} ({most:.0})")
    };
    for (change, times) in [
        ("Opening", &figures.first),
        ("A pin", &figures.pin),
        ("An added clause", &figures.added_clause),
        ("A replaced clause", &figures.replaced_clause),
    ] {
        println!("| {change} | {} | {} |", cell(&times.verdicts), cell(&times.forced));
    }
    println!();
}

/// A Markdown table with a column for each file.
fn print_figures(figures: &HashMap<&str, Figures>) {
    let names: Vec<&str> =
        inputs::NAMES.into_iter().filter(|it| figures.contains_key(it)).collect();
    if names.is_empty() {
        return;
    }
    let row = |what: &str, cell: &dyn Fn(&Figures) -> Option<f64>| {
        let text = |name| cell(&figures[name]).map_or(String::new(), |it| format!("{it:.1}"));
        println!("| {what} | {} |", Vec::from_iter(names.iter().map(text)).join(" | "));
    };
    println!("| In ms | `{}` |\n|---|{}", names.join("` | `"), "---|".repeat(names.len()));
    row("Open", &|it| Some(it.open));
    row("Keystroke to hover", &|it| Some(it.key_to_hover));
    row("Keystroke to diagnostics", &|it| Some(it.key_to_diagnostics));
    let all_requests = names.iter().map(|name| &figures[name].requests);
    for (request, ..) in all_requests.max_by_key(|it| it.len()).into_iter().flatten() {
        row(request, &|it| Some(it.requests.iter().find(|timed| timed.0 == *request)?.1));
    }
    row("Peak memory, in MB", &|it| Some(it.peak_memory));
    row("Largest edit, in KB", &|it| {
        let edits = it.requests.iter().filter(|timed| timed.0.starts_with("apply"));
        Some(edits.map(|timed| timed.2).max()? as f64 / 1e3)
    });
    println!();
}

/// Returns whether all hold, among those whose files were measured.
fn print_targets(
    figures: &HashMap<&str, Figures>,
    cadical: Option<f64>,
    changes: Option<&live::Figures>,
) -> bool {
    let mut all_hold = true;
    println!("| Figure | Measured, in ms or MB | Ratio | Target |\n|---|---|---|---|");
    let mut row = |what: &str, value: f64, base: f64, target: f64| {
        let ratio = value / base;
        all_hold &= ratio <= target;
        let mark = if ratio <= target { "" } else { ", missed" };
        println!("| {what} | {value:.1} / {base:.1} | {ratio:.4} | {target}{mark} |");
    };
    if let (Some(large), Some(cadical)) = (figures.get("50MB"), cadical) {
        row("50MB: open / cadical's reading", large.open, cadical, 0.5);
        row("50MB: keystroke to hover / open", large.key_to_hover, large.open, 0.01);
        row("50MB: keystroke to diagnostics / open", large.key_to_diagnostics, large.open, 0.05);
        row("50MB: peak memory / file", large.peak_memory, large.megabytes, 8.0);
    }
    if let (Some(large), Some(tenth)) = (figures.get("50MB"), figures.get("5MB")) {
        row("50MB / 5MB: open", large.open, tenth.open, 12.0);
        row("50MB / 5MB: memory to open", large.open_memory, tenth.open_memory, 12.0);
        row("50MB / 5MB: keystroke to hover", large.key_to_hover, tenth.key_to_hover, 2.0);
        row(
            "50MB / 5MB: keystroke to diagnostics",
            large.key_to_diagnostics,
            tenth.key_to_diagnostics,
            2.0,
        );
    }
    if let (Some(large), Some(tenth)) = (figures.get("lines"), figures.get("tenth")) {
        row("lines / tenth: keystroke to hover", large.key_to_hover, tenth.key_to_hover, 2.0);
    }
    if let Some(live::Figures { first, pin, added_clause, replaced_clause }) = changes {
        let (verdict, forced) = first.medians();
        row("linux: verdict after a new clause / first", added_clause.medians().0, verdict, 0.2);
        row("linux: the same, for a replaced one", replaced_clause.medians().0, verdict, 0.2);
        row("linux: the same, for a pin", pin.medians().0, verdict, 0.2);
        row("linux: forced values after a pin / first", pin.medians().1, forced, 0.2);
    }
    all_hold
}
