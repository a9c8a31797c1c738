//! Reads one block. It never fails: what it cannot read becomes a mark, and it goes on.
//!
//! Blocks end only between clauses, and the header's counts are not part of the state, so neither
//! typing in a clause nor in the header re-parses more than a few blocks.

mod extensions;
mod list;
mod state;

use logos::{Lexer, Logos};
use state::Line;
pub(crate) use state::{DimacsState, Weights};

use super::chunk::{Chunk, Entry, Kind, Mark, Totals};
use super::header::{Format, Header};
use super::lexer::{BLANKS, Token, Value, first_line, is_number, value, words};
use crate::syntax::Span;
use crate::syntax::blocks::Block;

/// A list of literals that has not met its `0`.
struct OpenList {
    entry: Entry,
    group: u32,
    wants_amount: bool,
    last: Span,
    /// A line has ended since `last`.
    line_ended: bool,
    ends_badly: bool,
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    state: DimacsState,
    chunk: Chunk,
    open: Option<OpenList>,
    /// The block must not end before this, because a decision has looked that far.
    earliest_end: usize,
}

impl Block for Chunk {
    type State = DimacsState;
    type Totals = Totals;

    fn parse(text: &str, state: &DimacsState, at_least: usize) -> (Chunk, usize, DimacsState) {
        let mut parser = Parser {
            lexer: Token::lexer(text),
            state: state.clone(),
            chunk: Chunk::default(),
            open: None,
            earliest_end: at_least.max(1),
        };
        parser.chunk.lits.reserve(at_least.min(text.len()) / 4);
        parser.chunk.entries.reserve(at_least.min(text.len()) / 12);
        let len = parser.run();
        (parser.chunk.finish(), len, parser.state)
    }

    fn totals(&self) -> Totals {
        self.totals.clone()
    }
}

impl<'a> Parser<'a> {
    fn run(&mut self) -> usize {
        while let Some(token) = self.lexer.next() {
            let span = Span::from(self.lexer.span());
            if span.start >= self.earliest_end && self.open.is_none() {
                return span.start;
            }
            match token.unwrap_or(Token::Word) {
                Token::Number => self.number(span),
                Token::Newline => self.end_line(),
                Token::BareReturn => {
                    self.chunk.mark(Mark::BareReturn, span);
                    self.end_line();
                }
                Token::Tabs
                    if self.open.as_ref().is_some_and(|open| open.last.end == span.start) =>
                {
                    self.chunk.mark(Mark::Tab, span);
                }
                Token::Tabs => {}
                Token::Comment => self.comment(span),
                Token::ByteOrderMark => self.chunk.mark(Mark::Bom, span),
                Token::Word => self.word(span),
            }
        }
        self.close(false);
        self.lexer.source().len()
    }

    fn text(&self, span: Span) -> &'a str {
        &self.lexer.source()[span.range()]
    }

    fn line_from(&self, start: usize) -> &'a str {
        first_line(&self.lexer.source()[start..])
    }

    fn skip_to(&mut self, end: usize) {
        self.lexer.bump(end.saturating_sub(self.lexer.span().end));
    }

    fn end_line(&mut self) {
        self.state.line = Line::Blank;
        if let Some(open) = &mut self.open {
            open.line_ended = true;
        }
        let (start, rest) = (self.lexer.span().end, self.lexer.remainder());
        if rest.starts_with(BLANKS) {
            let content = rest.trim_start_matches(BLANKS);
            let indent = Span::new(start, start + rest.len() - content.len());
            self.earliest_end = self.earliest_end.max(indent.end);
            if content.starts_with(['c', 'p', '\r', '\n']) {
                self.chunk.mark(Mark::Indent, indent);
            }
        }
    }

    fn comment(&mut self, span: Span) {
        self.chunk.mark(Mark::Comment, span);
        self.directive(span);
        match self.state.line {
            _ if self.open.is_some() => self.chunk.mark(Mark::CommentInClause, span),
            Line::Clause | Line::Bound => self.chunk.mark(Mark::CommentAfterClause, span),
            Line::Header => self.chunk.mark(Mark::AfterHeader, span),
            Line::Blank | Line::Other => {}
        }
    }

    fn number(&mut self, span: Span) {
        let text = self.text(span);
        let value = value(text);
        if self.open.is_none() {
            if self.state.in_trailer && value == Value::Zero {
                return self.chunk.mark(Mark::TrailerZero, span);
            }
            if self.state.line == Line::Bound && value == Value::Zero {
                return self.chunk.mark(Mark::ZeroAfterBound, span);
            }
            self.begin_plain(span);
        }
        if text.starts_with('+') {
            self.chunk.mark(Mark::Plus, span);
        }
        let open = self.open.as_mut().expect("a list was begun above");
        if open.wants_amount {
            return self.amount(span);
        }
        let quantifies = open.entry.kind == Kind::Quantifier;
        if value != Value::Zero && matches!(text.as_bytes(), [b'0', ..] | [b'-', b'0', ..]) {
            let may_end = text.starts_with('0') && !self.chunk.pending().is_empty();
            self.chunk.mark(if may_end { Mark::JoinedZero } else { Mark::Padded }, span);
        }
        self.extend(span, value != Value::Zero);
        match value {
            Value::Literal(lit) if quantifies && !lit.is_positive() => {
                self.damage(Mark::NegativeQuantified, span);
            }
            Value::Literal(lit) => self.chunk.lits.push(lit),
            Value::TooLarge => self.damage(Mark::TooLarge, span),
            Value::Zero => {
                if text.starts_with('-') {
                    self.chunk.mark(Mark::NegativeZero, span);
                }
                self.close(true);
            }
        }
    }

    fn word(&mut self, span: Span) {
        let word = self.text(span);
        let starts_line = self.state.line == Line::Blank;
        if starts_line && word.eq_ignore_ascii_case("p") {
            return self.header(span);
        }
        if self.extension(span) {
            return;
        }
        if starts_line && self.line_from(span.start).trim_end_matches(BLANKS) == "%" {
            self.close(false);
            self.hold_to_line_end(span);
            self.chunk.mark(Mark::Percent, span);
            self.state.in_trailer = true;
        } else if starts_line && self.is_prose(span) {
            let end = span.start + self.line_from(span.start).trim_end_matches(BLANKS).len();
            self.chunk.mark(Mark::BadLine, Span::new(span.start, end.max(span.end)));
            self.skip_to(end);
        } else {
            // This must not depend on where lists end, because it decides whether they have weights.
            if word == "h" && !self.lexer.remainder().trim_start_matches(BLANKS).starts_with('c') {
                self.chunk.mark(Mark::HardKeyword, span);
            }
            if !((starts_line || self.open.is_none()) && self.keyword(span)) {
                self.bad_token(span);
            }
        }
    }

    fn hold_to_line_end(&mut self, span: Span) {
        self.earliest_end = self.earliest_end.max(span.start + self.line_from(span.start).len());
    }

    /// Whether the line reads as text rather than as a clause with a bad first token.
    fn is_prose(&mut self, span: Span) -> bool {
        self.hold_to_line_end(span);
        let line = self.line_from(span.start);
        if line.starts_with(['#', '%', '/', ';', '*']) || self.text(span) == "C" {
            return true;
        }
        let mut rest = words(line).skip(1).map(|(_, word)| word).peekable();
        !self.text(span).contains(|c: char| c.is_ascii_digit())
            && rest.peek().is_some_and(|second| second.starts_with(char::is_alphabetic))
            && !rest.any(|word| word == "0")
    }

    fn header(&mut self, span: Span) {
        self.close(false);
        let header = Header::read(self.line_from(span.start), span.start);
        self.state.enter(&header);
        self.chunk.mark(Mark::Header, header.span);
        self.skip_to(header.span.end);
        let line_end = span.start + self.line_from(span.start).len();
        let looked_to = line_end.min(header.span.end + Header::LOOK_AHEAD + 1);
        self.earliest_end = self.earliest_end.max(looked_to);
        self.state.line = Line::Header;
    }

    /// Begins a list if the word is a keyword of any dialect.
    fn keyword(&mut self, span: Span) -> bool {
        let (word, format) = (self.text(span), self.state.format);
        let group = word.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')?.parse().ok());
        let joined_xor = word.strip_prefix('x').is_some_and(is_number);
        let rest = self.lexer.remainder().trim_start_matches(BLANKS);
        let (kind, is_native) = match word {
            // As in `a comment`, which is prose wherever on its line it stands.
            _ if rest.starts_with('c') && !joined_xor && group.is_none() => return false,
            "a" if format == Format::Inccnf => (Kind::Cube, true),
            "a" | "e" | "d" => (Kind::Quantifier, format == Format::Cnf),
            "h" => (Kind::Clause, format == Format::Wcnf),
            "k" => (Kind::Cardinality, format == Format::Knf),
            _ if word == "x" || joined_xor => (Kind::Xor, format == Format::Cnf),
            _ if group.is_some() => (Kind::Clause, format == Format::Gcnf),
            _ => return false,
        };
        self.close(false);
        let keyword = if joined_xor { Span::new(span.start, span.start + 1) } else { span };
        self.begin(keyword, kind, kind == Kind::Cardinality, group.unwrap_or(0));
        if !is_native {
            self.damage(Mark::ForeignKeyword, keyword);
        }
        if joined_xor {
            self.number(Span::new(keyword.end, span.end));
        }
        true
    }

    fn bad_token(&mut self, span: Span) {
        let word = self.text(span);
        if self.open.is_none() && !word.contains(|c: char| c.is_ascii_digit()) {
            self.state.line = Line::Other;
            return self.chunk.mark(Mark::BadToken, span);
        }
        if self.open.is_none() {
            self.begin(span, Kind::Clause, false, 0);
        }
        self.extend(span, false);
        self.damage(Mark::BadToken, span);
        // As in `1,2,0`: without this, a file of such lines would be one clause.
        let before_zero = word.strip_suffix(['0', 'O', 'o']);
        if before_zero
            .is_some_and(|rest| !rest.ends_with(|c: char| c.is_alphanumeric() || c == '.'))
        {
            self.close(true);
        }
    }
}
