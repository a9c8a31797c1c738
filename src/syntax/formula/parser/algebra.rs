//! Boolean algebra, such as `a*b + a'c`. It cannot be read as it stands, since `a'` and `ab` are
//! names here, so it gets one error with its translation.

use super::super::names::has_indices;
use super::errors::syntax;
use super::lists::bracket_length;
use super::look_alikes::{Occurrence, PRIMES, PRODUCT_SIGNS};
use super::{Flavor, Parser, Token};
use crate::logic::words::shortened;
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// A translation inserts into its own text, so its time is quadratic.
const MAX_LENGTH: usize = 20_000;

impl Parser<'_> {
    /// If `body` is Boolean algebra, one error takes the place of the findings from `earlier` on.
    pub(super) fn boolean_algebra(&mut self, body: Span, is_in_sequent: bool, earlier: usize) {
        let text = self.slice(body);
        let Some(mut error) = sum(text, body).or_else(|| algebra(text, body)) else { return };
        // The rest of the sequent has no error, and its `a'` would silently stay a variable.
        if is_in_sequent && Occurrence::at(self.text, body, false).is_near_prime() {
            error.fixes.clear();
        }
        self.replace_findings(earlier, error);
    }
}

/// `a + b + c <= 1` counts, so its `+` is no "or". `a + a' = 1` is a law of algebra.
fn sum(text: &str, body: Span) -> Option<Finding> {
    let relations = [
        ("<=", "atmost"),
        ("≤", "atmost"),
        (">=", "atleast"),
        ("≥", "atleast"),
        ("==", "exactly"),
        ("=", "exactly"),
    ];
    let ((terms, bound), count) =
        relations.into_iter().find_map(|(sign, count)| Some((text.split_once(sign)?, count)))?;
    if count == "exactly" && terms.contains(PRIMES) {
        return None;
    }
    let terms: Vec<&str> = terms.split('+').map(str::trim).collect();
    let bound: u32 = bound
        .trim()
        .parse()
        .ok()
        .filter(|_| terms.len() > 1 && terms.iter().all(|it| Flavor::Formula.is_name(it)))?;
    let counted = format!("{count}({bound}, {})", terms.join(", "));
    let error =
        syntax(body, format!("A sum of variables is written with `{count}`. For “or”, write `|`."));
    Some(error.suggestion(
        format!("Change to `{}`", shortened(&counted, 60)),
        vec![Edit::replace(body, counted)],
    ))
}

fn algebra(text: &str, body: Span) -> Option<Finding> {
    let mut readings = readings(text);
    readings.retain(|reading| reading.has_sign);
    let message = "This looks like Boolean algebra, where `+` is or, a product is and, and `'` \
                   negates. Here those are `|`, `&` and `!`.";
    with_translations(syntax(body, message), readings)
}

/// The error for `a(b + c)`, which parses as a variable whose index is a sum of unknown names. A
/// number, as in `P(i + 1)`, makes that the likelier meaning.
pub(crate) fn algebra_in_indices(text: &str, body: Span) -> Option<Finding> {
    let has_number = words(text).any(|word| word.starts_with(char::is_numeric));
    algebra(text, body).filter(|_| !has_number)
}

/// The hint for a statement that is only a name such as `a'` or `a'b`. It has no sign that would
/// make it an error, so it stays behind when the algebra around it is translated.
pub(crate) fn primed_name(name: &str, body: Span) -> Option<Finding> {
    let message =
        format!("`{}` is a variable of its own here: `'` does not negate.", shortened(name, 60));
    let hint = Finding::new(Code::PrimedName, Severity::Hint, body, message);
    with_translations(hint, readings(name))
}

/// Text that has no reading is no algebra, and gets no finding.
fn with_translations(finding: Finding, readings: Vec<Reading>) -> Option<Finding> {
    let body = finding.span;
    let suggest = |finding: Finding, Reading { formula, .. }| {
        let title = format!("Translate to `{}`", shortened(&formula, 60));
        finding.suggestion(title, vec![Edit::replace(body, formula)])
    };
    (!readings.is_empty()).then(|| readings.into_iter().fold(finding, suggest))
}

#[derive(PartialEq)]
struct Reading {
    formula: String,
    /// Whether the text has an operator that only Boolean algebra would use.
    has_sign: bool,
}

/// Where `ab` may be a product or a name, there are two readings, and the likelier comes first.
fn readings(text: &str) -> Vec<Reading> {
    let is_own =
        |word: &str| ["not", "and", "or", "xor", "true", "false"].contains(&&*word.to_lowercase());
    if words(text).any(is_own) {
        return Vec::new();
    }
    let may_split = !text.contains(PRODUCT_SIGNS) && words(text).all(|word| !word.contains('_'));
    let mut splits = vec![false];
    splits.extend(may_split.then_some(true));
    if words(text).all(is_product) {
        splits.reverse();
    }
    let mut readings: Vec<Reading> =
        splits.into_iter().filter_map(|it| translate(text, it)).collect();
    readings.dedup();
    readings
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it| !is_in_word(it))
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn translate(text: &str, splits_words: bool) -> Option<Reading> {
    if text.len() > MAX_LENGTH {
        return None;
    }
    let (has_primes, mut has_sign) = (text.contains(PRIMES), false);
    // Where each open bracket and the last operand start in `out`; no operand, where one is due.
    let (mut out, mut brackets, mut operand) = (String::new(), Vec::new(), None);
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let mut len = first.len_utf8();
        if (is_in_word(first) || "(!~¬".contains(first)) && operand.take().is_some() {
            out.push_str(" & ");
        }
        match first {
            _ if first.is_whitespace() => {}
            _ if is_in_word(first) => {
                let goes_on =
                    |next: char| if splits_words { next.is_numeric() } else { is_in_word(next) };
                len += rest[len..].find(|next| !goes_on(next)).unwrap_or(rest.len() - len);
                if first.is_numeric() && !matches!(&rest[..len], "0" | "1") {
                    return None;
                }
                while let Some(indices) = indices_length(&rest[..len], &rest[len..], splits_words) {
                    len += indices;
                }
                operand = Some(out.len());
                out.push_str(&rest[..len]);
            }
            _ if PRIMES.contains(&first) => out.insert(operand?, '!'),
            '!' | '~' | '¬' => out.push('!'),
            '(' => {
                brackets.push(out.len());
                out.push('(');
            }
            ')' => {
                operand = Some(operand.and(brackets.pop())?);
                out.push(')');
            }
            _ if let Some((Token::Binary(_), own)) = Flavor::Formula.tokens(rest).next() => {
                operand.take()?;
                len = own.end;
                out.extend([" ", &rest[..len], " "]);
            }
            _ => {
                operand.take()?;
                has_sign |= matches!(first, '+' | '*') || (has_primes && first != '=');
                out.push_str(match first {
                    '+' => " | ",
                    '=' => " <-> ",
                    _ if PRODUCT_SIGNS.contains(&first) => " & ",
                    _ => return None,
                });
            }
        }
        rest = &rest[len..];
    }
    (operand.is_some() && brackets.is_empty()).then_some(Reading { formula: out, has_sign })
}

/// The length of the indices of `name` that `rest` starts with. Round brackets around a formula are
/// a factor, and `P(a)` is a product where `ab` is one.
fn indices_length(name: &str, rest: &str, splits_words: bool) -> Option<usize> {
    let len = has_indices(name, rest).then(|| bracket_length(rest))??;
    let Some(inner) = rest[..len].strip_prefix('(').and_then(|it| it.strip_suffix(')')) else {
        return Some(len);
    };
    let is_list = inner.split(',').all(|index| index.trim().chars().all(is_in_word));
    let may_be_factor =
        splits_words && inner.starts_with(char::is_alphabetic) && !inner.contains(',');
    (is_list && !may_be_factor).then_some(len)
}

/// Whether `word` is likelier a product of one-letter variables, as `ABC` and `xy` are, than a name
/// such as `rain`.
fn is_product(word: &str) -> bool {
    let letters = || word.chars().filter(|letter| !letter.is_numeric());
    letters().all(char::is_alphabetic)
        && (letters().all(char::is_uppercase) || letters().is_sorted())
}
