//! Telling DIMACS from a formula when the file's name does not.

use super::header::{Format, is_sat_format};
use super::lexer::{is_number, words};

/// Formula lines such as `c & d` also start with `c`, so comments alone prove little.
pub(crate) fn resembles(text: &str) -> bool {
    let lines = text.split(['\r', '\n']).map(str::trim);
    let mut has_prose_comment = false;
    let mut is_empty = true;
    for line in lines.filter(|line| !line.is_empty()) {
        let words: Vec<&str> = words(line).map(|(_, word)| word).take(64).collect();
        let is_format = |word: &str| Format::named(word).is_some() || is_sat_format(word);
        match words[..] {
            ["p" | "P", format, ..] if is_format(format) => return true,
            [first, ..] if first.starts_with('c') => {
                has_prose_comment |=
                    first == "c" && words.get(1).is_some_and(|word| is_prose(word));
            }
            [first, ..] if first.starts_with(['#', '%']) || first.starts_with("//") => {}
            // `0` and `1` are formulas too, but two numbers in a row never are.
            [_, second, ..] if is_number(second) && !is_operator(words[0]) => return true,
            [only] if is_numeric(only) && !matches!(only, "0" | "1" | "-0" | "-1") => return true,
            _ if line.contains('\0') => return true,
            _ if has_prose_comment => {}
            _ => return false,
        }
        is_empty = false;
    }
    is_empty || has_prose_comment
}

fn is_numeric(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_digit())
        && word.chars().all(|c| "0123456789+-−,.".contains(c))
}

fn is_prose(word: &str) -> bool {
    word.starts_with(char::is_alphanumeric) && !matches!(word, "and" | "or" | "xor")
}

fn is_operator(word: &str) -> bool {
    matches!(word, "goal" | "not" | "!" | "-" | "~" | "¬" | "(") || word.ends_with(':')
}
