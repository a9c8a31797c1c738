//! How often the rules of a nameless file are found and its slip is pointed at, and how long that takes.
//! The tests and the tuning use other seeds.

#[path = "../../tests/support/encodings.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod encodings;
mod rates;
#[path = "../support/mod.rs"]
mod support;
mod times;

use std::process::ExitCode;

/// Gives lines to print, each with whether its target holds.
type Part = fn() -> Vec<(String, bool)>;

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let parts: [(&str, Part); 5] = [
        ("puzzles", rates::puzzles),
        ("slips", rates::slips),
        ("server", times::through_the_server),
        ("scaling", times::ten_times_the_file),
        ("random", times::giving_up),
    ];
    let mut has_missed = false;
    for (_, part) in
        parts.into_iter().filter(|it| chosen.is_empty() || chosen.iter().any(|name| name == it.0))
    {
        for (line, holds) in part() {
            println!("{line}{}", if holds { "" } else { "  MISSED" });
            has_missed |= !holds;
        }
    }
    ExitCode::from(u8::from(has_missed))
}
