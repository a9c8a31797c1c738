//! The `p` line.

use bigdecimal::{RoundingMode, Signed, ToPrimitive};

use super::lexer::{BLANKS, amount, decimal, is_number, words};
use crate::syntax::Span;

/// What the competition of 2020 wrote for `cnf` in a file with a projection.
const PCNF: &str = "pcnf";

/// The word after `p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Cnf,
    Wcnf,
    Gcnf,
    Inccnf,
    Knf,
}

impl Format {
    pub(super) const ALL: [Format; 5] =
        [Format::Cnf, Format::Wcnf, Format::Gcnf, Format::Inccnf, Format::Knf];

    pub(super) fn word(self) -> &'static str {
        match self {
            Format::Cnf => "cnf",
            Format::Wcnf => "wcnf",
            Format::Gcnf => "gcnf",
            Format::Inccnf => "inccnf",
            Format::Knf => "knf",
        }
    }

    /// The format that a header's word names, in upper or lower case.
    pub(super) fn named(word: &str) -> Option<Format> {
        let (stem, formats) = match word.strip_suffix('+') {
            Some(stem) => (stem, &[Format::Cnf, Format::Wcnf][..]),
            None => (word, &Format::ALL[..]),
        };
        if word.eq_ignore_ascii_case(PCNF) {
            return Some(Format::Cnf);
        }
        formats.iter().copied().find(|format| format.word().eq_ignore_ascii_case(stem))
    }

    /// How the header reads with its counts spelled out.
    pub(super) fn shape(self) -> &'static str {
        match self {
            Format::Cnf => "p cnf VARIABLES CLAUSES",
            Format::Wcnf => "p wcnf VARIABLES CLAUSES [TOP]",
            Format::Gcnf => "p gcnf VARIABLES CLAUSES GROUPS",
            Format::Inccnf => "p inccnf",
            Format::Knf => "p knf VARIABLES CONSTRAINTS",
        }
    }

    fn count_range(self) -> (usize, usize) {
        match self {
            Format::Cnf | Format::Knf => (2, 2),
            Format::Wcnf => (2, 3),
            Format::Gcnf => (3, 3),
            Format::Inccnf => (0, 0),
        }
    }
}

/// Whether a header's word names DIMACS's other format, which holds a formula in prefix notation.
pub(super) fn is_sat_format(word: &str) -> bool {
    matches!(word, "sat" | "satx" | "sate" | "satex")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub value: u128,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    UpperCase,
    UnknownFormat,
    BadCount,
    MissingCount,
    ExtraWords,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    pub span: Span,
    /// `Cnf` when the word is unknown.
    pub format: Format,
    /// The `+` of `cnf+` or `wcnf+`, which announces cardinality lines.
    pub plus: Option<Span>,
    pub is_pcnf: bool,
    pub counts: Vec<Count>,
    /// The top weight as it is written, where its count only holds it rounded up.
    inexact_top: Option<String>,
    pub fault: Option<(Fault, Span)>,
}

impl Header {
    /// How far past its counts a header's reading can depend on the text.
    pub(super) const LOOK_AHEAD: usize = 256;

    /// Reads the header that starts `line`, which lies at `offset`.
    pub(super) fn read(line: &str, offset: usize) -> Header {
        let place = |(at, word): (usize, &str)| Span::new(at, at + word.len()).shifted(offset);
        let whole = Span::new(0, line.trim_end_matches(BLANKS).len()).shifted(offset);
        let mut header = Header {
            span: whole,
            format: Format::Cnf,
            plus: None,
            is_pcnf: false,
            counts: Vec::new(),
            inexact_top: None,
            fault: None,
        };
        let mut words = words(line).skip(1).peekable();
        let Some(word) = words.next() else {
            return header.faulty(Fault::MissingCount, whole);
        };
        match Format::named(word.1) {
            Some(format) => header.format = format,
            None => return header.faulty(Fault::UnknownFormat, place(word)),
        }
        let mut end = place(word).end;
        header.is_pcnf = word.1.eq_ignore_ascii_case(PCNF);
        header.plus = word.1.ends_with('+').then(|| Span::new(end - 1, end));
        if !line.starts_with('p') || word.1 != header.word() {
            header.fault = Some((Fault::UpperCase, Span::new(offset, end)));
        }

        let (least, most) = header.format.count_range();
        while header.counts.len() < most
            && let Some(word) = words.next_if(|word| !word.1.starts_with('c'))
        {
            let is_top = header.format == Format::Wcnf && header.counts.len() == 2;
            let Some(value) = amount(word.1).or_else(|| rounded_up(word.1).filter(|_| is_top))
            else {
                return header.faulty(Fault::BadCount, place(word));
            };
            if is_top && (value == u128::MAX || !is_number(word.1)) {
                header.inexact_top = Some(word.1.to_owned());
            }
            header.counts.push(Count { value, span: place(word) });
            end = place(word).end;
        }
        // Only a number that ends the header can be a projection's size and not start a clause.
        let mut rest = words.clone().take_while(|word| !word.1.starts_with('c'));
        if header.format == Format::Cnf
            && let (Some(word), None) = (rest.next(), rest.next())
            && let Some(value) = amount(word.1)
            && line.len() <= end - offset + Header::LOOK_AHEAD
        {
            header.counts.push(Count { value, span: place(word) });
            end = place(word).end;
            words.next();
        }
        header.span.end = end;
        if header.counts.len() < least {
            return header.faulty(Fault::MissingCount, Span::new(offset, end));
        }
        match words.next() {
            Some(word) if !word.1.starts_with('c') && !holds_clauses(&line[end - offset..]) => {
                header.span = whole;
                header.faulty(Fault::ExtraWords, Span::new(place(word).start, whole.end))
            }
            _ => header,
        }
    }

    fn faulty(self, fault: Fault, span: Span) -> Header {
        Header { fault: self.fault.or(Some((fault, span))), ..self }
    }

    pub(super) fn variables(&self) -> Option<Count> {
        self.counts.first().copied()
    }

    pub(super) fn clauses(&self) -> Option<Count> {
        self.counts.get(1).copied()
    }

    pub(super) fn groups(&self) -> Option<Count> {
        self.counts.get(2).copied().filter(|_| self.format == Format::Gcnf)
    }

    /// The weight from which a clause is hard.
    pub(super) fn top(&self) -> Option<Count> {
        self.counts.get(2).copied().filter(|_| self.format == Format::Wcnf)
    }

    /// The top weight exactly, since it may be a decimal.
    pub(crate) fn top_text(&self) -> Option<String> {
        self.inexact_top.clone().or_else(|| Some(self.top()?.value.to_string()))
    }

    /// The size of the projection, which counting competitions give as a fourth number.
    pub(super) fn projected(&self) -> Option<Count> {
        self.counts.get(2).copied().filter(|_| self.format == Format::Cnf)
    }

    pub(super) fn announces_projection(&self) -> bool {
        self.is_pcnf || self.projected().is_some()
    }

    /// The word after `p`.
    pub(super) fn word(&self) -> String {
        if self.is_pcnf {
            return PCNF.to_owned();
        }
        format!("{}{}", self.format.word(), if self.plus.is_some() { "+" } else { "" })
    }

    /// The header as it stands, with single spaces.
    pub(super) fn portable(&self) -> String {
        let mut counts: Vec<String> = self.counts.iter().map(|c| c.value.to_string()).collect();
        if let Some(top) = self.top_text() {
            counts[2] = top;
        }
        ["p".to_owned(), self.word()].into_iter().chain(counts).collect::<Vec<_>>().join(" ")
    }
}

fn rounded_up(word: &str) -> Option<u128> {
    let number = decimal(word).filter(Signed::is_positive)?;
    Some(number.with_scale_round(0, RoundingMode::Ceiling).to_u128().unwrap_or(u128::MAX))
}

/// Tells a file on one line from a header with a number too many, which must not join a clause.
fn holds_clauses(rest: &str) -> bool {
    let mut words = words(rest).map(|(_, word)| word);
    rest.len() > Header::LOOK_AHEAD
        || (words.next().is_some_and(|first| is_number(first) && first != "0")
            && words.any(|word| word == "0"))
}
