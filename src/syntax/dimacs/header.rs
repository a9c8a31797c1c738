//! The `p` line.

use super::lexer::{BLANKS, amount, is_number, words};
use crate::syntax::Span;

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
    pub const ALL: [Format; 5] =
        [Format::Cnf, Format::Wcnf, Format::Gcnf, Format::Inccnf, Format::Knf];

    pub fn word(self) -> &'static str {
        match self {
            Format::Cnf => "cnf",
            Format::Wcnf => "wcnf",
            Format::Gcnf => "gcnf",
            Format::Inccnf => "inccnf",
            Format::Knf => "knf",
        }
    }

    /// How the header reads with its counts spelled out.
    pub fn shape(self) -> &'static str {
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
    pub counts: Vec<Count>,
    pub fault: Option<(Fault, Span)>,
}

impl Header {
    /// How far past its counts a header's reading can depend on the text.
    pub(super) const LOOK_AHEAD: usize = 256;

    /// Reads the header that starts `line`, which lies at `offset`.
    pub(super) fn read(line: &str, offset: usize) -> Header {
        let place = |(at, word): (usize, &str)| Span::new(at, at + word.len()).shifted(offset);
        let whole = Span::new(0, line.trim_end_matches(BLANKS).len()).shifted(offset);
        let mut header =
            Header { span: whole, format: Format::Cnf, counts: Vec::new(), fault: None };
        let mut words = words(line).skip(1).peekable();
        let Some(word) = words.next() else {
            return header.faulty(Fault::MissingCount, whole);
        };
        match Format::ALL.into_iter().find(|format| format.word().eq_ignore_ascii_case(word.1)) {
            Some(format) => header.format = format,
            None => return header.faulty(Fault::UnknownFormat, place(word)),
        }
        let mut end = place(word).end;
        if !line.starts_with('p') || word.1 != header.format.word() {
            header.fault = Some((Fault::UpperCase, Span::new(offset, end)));
        }

        let (least, most) = header.format.count_range();
        while header.counts.len() < most
            && let Some(word) = words.next_if(|word| !word.1.starts_with('c'))
        {
            let Some(value) = amount(word.1) else {
                return header.faulty(Fault::BadCount, place(word));
            };
            header.counts.push(Count { value, span: place(word) });
            end = place(word).end;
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

    pub fn variables(&self) -> Option<Count> {
        self.counts.first().copied()
    }

    pub fn clauses(&self) -> Option<Count> {
        self.counts.get(1).copied()
    }

    pub fn groups(&self) -> Option<Count> {
        self.counts.get(2).copied().filter(|_| self.format == Format::Gcnf)
    }

    /// The weight from which a clause is hard.
    pub fn top(&self) -> Option<Count> {
        self.counts.get(2).copied().filter(|_| self.format == Format::Wcnf)
    }

    /// The header as it stands, with single spaces.
    pub fn portable(&self) -> String {
        let counts = self.counts.iter().map(|count| format!(" {}", count.value));
        format!("p {}{}", self.format.word(), counts.collect::<String>())
    }
}

/// Tells a file on one line from a header with a number too many, which must not join a clause.
fn holds_clauses(rest: &str) -> bool {
    let mut words = words(rest).map(|(_, word)| word);
    rest.len() > Header::LOOK_AHEAD
        || (words.next().is_some_and(|first| is_number(first) && first != "0")
            && words.any(|word| word == "0"))
}
