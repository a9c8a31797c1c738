//! Lists of literals as text.

use crate::logic::words::ListStyle;
use crate::logic::{Lit, Names};

const LINE_WIDTH: usize = 76;

/// `rain, ¬wet`, cut off where that gets long.
pub fn literal_list(lits: &[Lit], names: &Names) -> String {
    names.list(lits, ListStyle { separator: ", ", most: 40, rest: |_, n| format!(" and {n} more") })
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

/// For the start of a sentence.
pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
