//! The tokens of every DIMACS dialect.

use bigdecimal::BigDecimal;
use logos::Logos;

use crate::logic::Lit;

pub(super) const BLANKS: [char; 2] = [' ', '\t'];

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip " +")]
pub(super) enum Token {
    #[regex("[+-]?[0-9]+")]
    Number,
    #[regex("\r?\n")]
    Newline,
    #[token("\r")]
    BareReturn,
    #[regex("\t[ \t]*")]
    Tabs,
    /// Any `c` starts one, even straight after a number.
    #[regex("c[^\r\n]*", allow_greedy = true)]
    Comment,
    #[token("\u{feff}")]
    ByteOrderMark,
    /// Anything else up to the next blank, so that `1.5` is one bad token and not three.
    /// A relation needs no blanks around it, as in `3<=1`.
    #[regex("[<>]=?")]
    #[regex("[^ \t\r\nc0-9<>+\\-\u{feff}][^ \t\r\n]*")]
    #[regex("[+-]?[0-9]+[^ \t\r\nc0-9<>][^ \t\r\n]*")]
    #[regex("[+-]([^ \t\r\n0-9][^ \t\r\n]*)?")]
    Word,
}

/// What a [`Token::Number`] means inside a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Zero,
    Literal(Lit),
    TooLarge,
}

pub(super) fn value(number: &str) -> Value {
    let bytes = number.as_bytes();
    let digits = if bytes[0].is_ascii_digit() { bytes } else { &bytes[1..] };
    let mut magnitude = 0i64;
    for digit in digits {
        magnitude = magnitude * 10 + i64::from(digit - b'0');
        if magnitude > i64::from(i32::MAX) {
            return Value::TooLarge;
        }
    }
    let signed = if bytes[0] == b'-' { -magnitude } else { magnitude };
    Lit::from_dimacs(signed as i32).map_or(Value::Zero, Value::Literal)
}

pub(super) fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// A count or a weight. One too large to hold is still larger than any other.
pub(super) fn amount(word: &str) -> Option<u128> {
    (is_number(word) && !word.starts_with('-')).then(|| word.parse().unwrap_or(u128::MAX))
}

/// A number that may have a sign, a fraction and an exponent, as in `-2.5e-3`. The exponent has at
/// most four digits, so that the number can be written out.
pub(super) fn is_decimal(word: &str) -> bool {
    let (mantissa, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    whole.len() + fraction.len() > 0
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
        && is_number(exponent)
        && exponent.trim_start_matches(['+', '-']).len() <= 4
}

pub(super) fn decimal(word: &str) -> Option<BigDecimal> {
    is_decimal(word).then(|| word.parse().ok())?
}

/// The blank-separated words of one line, with their offsets.
pub(super) fn words(line: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    words_between(line, |found| BLANKS.contains(&found))
}

fn words_between(
    line: &str,
    is_blank: fn(char) -> bool,
) -> impl Iterator<Item = (usize, &str)> + Clone {
    let words = line.split(is_blank).filter(|word| !word.is_empty());
    words.map(move |word| (word.as_ptr() as usize - line.as_ptr() as usize, word))
}

/// The words of a line as model counters see them. They need no blank after a comment's `c`, and
/// the `w` and `vp` lines, which are no comments, may end in one. A no-break space, which pasting
/// leaves, separates them too, or the directive would pass for prose.
pub(super) fn directive_words(line: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mark, rest) = line.split_at(usize::from(line.starts_with('c')));
    let rest = words_between(rest, char::is_whitespace);
    let rest = rest.take_while(move |(_, word)| mark == "c" || !word.starts_with('c'));
    words(mark).chain(rest.map(move |(at, word)| (at + mark.len(), word)))
}

/// `text` up to its first line break.
pub(super) fn first_line(text: &str) -> &str {
    text.split(['\r', '\n']).next().unwrap_or_default()
}
