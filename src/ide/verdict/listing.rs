//! Lists of literals as text.

const LINE_WIDTH: usize = 76;

/// The `v` lines of the competition format.
pub(crate) fn value_lines(words: impl IntoIterator<Item = String>) -> Vec<String> {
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
pub(crate) fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
