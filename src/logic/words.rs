//! Numbers, lists and causes as they read in sentences.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// `1234567` as `1,234,567`.
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `about 1,048,576`, or a power of ten for an estimate that is too long to read.
pub(crate) fn about(number: f64) -> String {
    match number {
        _ if number < 1e12 => format!("about {}", grouped(number as usize)),
        _ if number.is_finite() => format!("about 10^{}", number.log10().round()),
        _ => "more than 10^308".to_owned(),
    }
}

/// `1 clause`, `2 clauses`; for nouns whose plural adds an s.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// The text itself, or its first `limit` characters and an ellipsis.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The text with one blank for each run of blanks and line breaks, [`shortened`] to `limit`.
pub(crate) fn on_one_line(text: &str, limit: usize) -> String {
    shortened(&text.split_whitespace().collect::<Vec<_>>().join(" "), limit)
}

/// How the items of a list are joined, and how many stand before `… 5 more`.
#[derive(Clone, Copy)]
pub(crate) struct ListStyle {
    separator: &'static str,
    pub most: usize,
}

pub(crate) const SENTENCE: ListStyle = ListStyle { separator: ", ", most: 24 };
/// For a list that has to fit a node, a cell, a hint or a menu.
pub(crate) const LABEL: ListStyle = SENTENCE.at_most(8);

impl ListStyle {
    pub(crate) const fn joined_by(self, separator: &'static str) -> ListStyle {
        ListStyle { separator, ..self }
    }

    pub(crate) const fn at_most(self, most: usize) -> ListStyle {
        ListStyle { most, ..self }
    }

    /// `items` are the first of `total`; only those that are shown are read.
    pub(crate) fn join(self, items: impl Iterator<Item = String>, total: usize) -> String {
        let shown = items.take(self.most).collect::<Vec<_>>().join(self.separator);
        match total.saturating_sub(self.most) {
            0 => shown,
            more => format!("{shown}{}… {} more", self.separator, grouped(more)),
        }
    }
}

pub(crate) fn panic_message(panic: &(dyn std::any::Any + Send)) -> &str {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message")
}

/// `text` with escapes for the characters that a message could not show.
pub(crate) fn visible(text: &str) -> String {
    let shown = |found: char| match found {
        '\\' | '\'' | '"' => found.to_string(),
        _ => found.escape_debug().to_string(),
    };
    text.chars().map(shown).collect()
}

/// In Unicode's composed form, so that `é` is the same whether its accent was typed apart or not.
pub(crate) fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect() }
}
