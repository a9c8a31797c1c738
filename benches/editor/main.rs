//! Drives the server over stdio as an editor does, and holds the times against their targets.
//!
//! `cargo bench --bench editor [-- FILE...]`; `docs/performance.md` has the method. It needs Linux
//! and `cadical`. `CNFLS_SERVER` names another binary, and `CNFLS_CORPUS` the corpus.

mod inputs;
mod measure;
mod session;
#[path = "../support/mod.rs"]
mod support;

use std::collections::HashMap;
use std::process::ExitCode;

use measure::Figures;

fn main() -> ExitCode {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    if let Some(unknown) = wanted.iter().find(|name| !inputs::NAMES.contains(&name.as_str())) {
        eprintln!("there is no file {unknown}; choose from {}", inputs::NAMES.join(", "));
        return ExitCode::from(2);
    }
    let (mut figures, mut cadical) = (HashMap::new(), None);
    for name in
        inputs::NAMES.into_iter().filter(|n| wanted.is_empty() || wanted.iter().any(|w| w == n))
    {
        let Some(input) = inputs::named(name) else {
            println!("{name}: left out, since CNFLS_CORPUS is not set\n");
            continue;
        };
        if name == "50MB" {
            cadical = Some(measure::cadical_reading(&input.text));
        }
        print_figures(name, figures.entry(name).or_insert(measure::measure(&input)));
    }
    if print_targets(&figures, cadical) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn print_figures(name: &str, figures: &Figures) {
    println!("{name}: {:.2} MB", figures.megabytes);
    let row = |what: &str, value: f64, unit: &str| println!("  {what:<32}{value:>10.2} {unit}");
    row("open", figures.open, "ms");
    row("memory to open", figures.open_memory, "MB");
    row("peak memory", figures.peak_memory, "MB");
    row("keystroke to hover, p95", figures.key_to_hover, "ms");
    row("keystroke to diagnostics, p95", figures.key_to_diagnostics, "ms");
    for (request, time, size) in &figures.requests {
        row(request, *time, &format!("ms {size:>9} bytes"));
    }
    println!();
}

/// Returns whether all hold, among those whose files were measured.
fn print_targets(figures: &HashMap<&str, Figures>, cadical: Option<f64>) -> bool {
    let mut all_hold = true;
    let mut row = |what: &str, value: f64, base: f64, target: f64| {
        let ratio = value / base;
        all_hold &= ratio <= target;
        let mark = if ratio <= target { "holds" } else { "MISSED" };
        println!("{what:<44}{value:>9.2} /{base:>9.2} ={ratio:>8.4}  target {target:<5} {mark}");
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
    all_hold
}
