//! Lists of literals as text.

use crate::logic::words::grouped;
use crate::logic::{Lit, Names};

const MAX_LISTED: usize = 40;
const LINE_WIDTH: usize = 76;

/// `rain, ¬wet`, cut off where that gets long.
pub fn literal_list(lits: &[Lit], names: &Names) -> String {
    let shown: Vec<String> = lits.iter().take(MAX_LISTED).map(|&lit| names.lit(lit)).collect();
    match lits.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {} more", shown.join(", "), grouped(more)),
    }
}

/// The `v` lines of the competition format.
pub fn value_lines(words: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.len() + word.len() < LINE_WIDTH) {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(format!("v {word}")),
        }
    }
    lines
}
