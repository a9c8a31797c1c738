//! The files that are measured.

use std::fmt::Write;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const CORPUS_FILES: [(&str, &str); 2] = [
    ("linux", "feature-models/linux-Nieke2022-7c08c9ae0c.dimacs"),
    ("aprove", "industrial/AProVE11-12.cnf"),
];

pub const NAMES: [&str; 8] = ["50KB", "5MB", "50MB", "linux", "aprove", "tenth", "lines", "terms"];

pub struct Input {
    pub language: &'static str,
    pub text: String,
    /// The line and column of a variable at the top, in the middle and at the end.
    pub places: [(usize, usize); 3],
    /// What is typed there: a key that makes room, a new variable, and what closes it.
    pub typed: (char, &'static str, &'static str),
}

/// `None` for a file of the corpus when `CNFLS_CORPUS` is not set.
pub fn named(name: &str) -> Option<Input> {
    Some(match name {
        "50KB" => dimacs(random_clauses(50_000)),
        "5MB" => dimacs(random_clauses(5_000_000)),
        "50MB" => dimacs(random_clauses(50_000_000)),
        "tenth" | "lines" => {
            let count = if name == "tenth" { 10_000 } else { 100_000 };
            let text: String = terms(count, " | ").map(|term| term + "\n").collect();
            Input {
                places: line_starts(&text),
                text,
                language: "formula",
                typed: ('\n', "fresh", " | x1"),
            }
        }
        "terms" => {
            let text = terms(100_000, " & ").collect::<Vec<_>>().join(" | ") + "\n";
            let after_bar = |from: usize| (0, from + text[from..].find("| ").unwrap() + 2);
            let places = [0, text.len() / 2, text.len() - 100].map(after_bar);
            Input { places, text, language: "formula", typed: (' ', "fresh", " |") }
        }
        _ => {
            let (_, path) = CORPUS_FILES.iter().find(|(known, _)| *known == name).unwrap();
            let folder = std::path::PathBuf::from(std::env::var_os("CNFLS_CORPUS")?);
            dimacs(std::fs::read_to_string(folder.join(path)).unwrap())
        }
    })
}

fn dimacs(text: String) -> Input {
    Input { places: line_starts(&text), text, language: "dimacs", typed: ('\n', "7654321", " 0") }
}

fn line_starts(text: &str) -> [(usize, usize); 3] {
    let is_item = |line: &str| !line.is_empty() && !line.starts_with(['c', 'p']);
    let lines: Vec<usize> =
        text.lines().enumerate().filter(|(_, line)| is_item(line)).map(|(n, _)| n).collect();
    [0, lines.len() / 2, lines.len() - 1].map(|index| (lines[index], 0))
}

/// Clauses of width 3, and every sixth of width 4, with a variable for each 100 bytes. At 50 MB
/// these are 2 million clauses, which keep the solver busy for its whole time limit.
fn random_clauses(bytes: usize) -> String {
    let (mut rng, variables) = (ChaCha8Rng::seed_from_u64(1), bytes / 100);
    let (mut body, mut clauses) = (String::with_capacity(bytes), 0);
    while body.len() < bytes - 50 {
        for _ in 0..if clauses % 6 == 5 { 4 } else { 3 } {
            let sign = if rng.random() { "-" } else { "" };
            write!(body, "{sign}{} ", rng.random_range(1..=variables)).unwrap();
        }
        body.push_str("0\n");
        clauses += 1;
    }
    format!("p cnf {variables} {clauses}\n{body}")
}

/// Triples of literals, the first of each positive.
fn terms(count: usize, operator: &str) -> impl Iterator<Item = String> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    (0..count).map(move |_| {
        let literal = |index: usize| {
            let sign = if index > 0 && rng.random() { "!" } else { "" };
            format!("{sign}x{}", rng.random_range(1..=count / 4))
        };
        [0, 1, 2].map(literal).join(operator)
    })
}
