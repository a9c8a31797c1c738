//! The numbers and letters before the items of an exercise sheet, such as `(a)`, `ii)` and `1.`.
//!
//! One is a label only where an operand follows it on its line. No formula has two operands in a row,
//! so that changes the meaning of no sound file: `(a) -> b` and `(a)` alone are still about `a`.

use crate::syntax::Span;

/// The length of the enumerator that `line` starts with, if a blank follows it, and the place of its
/// number or letter.
pub(super) fn enumerator(line: &str) -> Option<(usize, Span)> {
    let start = usize::from(line.starts_with('('));
    let is_in_word = |(at, byte): &(usize, u8)| {
        let is_digit = |at: usize| line.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        byte.is_ascii_alphanumeric() || (*byte == b'.' && is_digit(start) && is_digit(at + 1))
    };
    let end = start + line.bytes().enumerate().skip(start).take_while(is_in_word).count();
    let (word, rest) = (&line[start..end], &line[end..]);
    let is_closed = rest.starts_with(')') || (start == 0 && rest.starts_with('.'));
    let is_blank = |next: char| next.is_whitespace() && !"\r\n".contains(next);
    let is_roman = |digits: &str| word.chars().all(|letter| digits.contains(letter));
    let counts = word.len() == 1
        || word.starts_with(|first: char| first.is_ascii_digit())
        || (!word.is_empty() && (is_roman("ivx") || is_roman("IVX")));
    (is_closed && counts && rest[1..].starts_with(is_blank))
        .then(|| (end + 1, Span::new(start, end)))
}

/// The number or letter of a label. Of several, as in `1. (a)`, it is the last.
pub(super) fn word_of(label: &str) -> Span {
    let end = label.len() - 1;
    let is_before = |found: char| found == '(' || found.is_whitespace();
    Span::new(label[..end].trim_end_matches(|found| !is_before(found)).len(), end)
}
