//! Two tokens of look-ahead, past comments, markup, line endings and the full stops after operands.

use super::super::commands::is_delimiter;
use super::super::lexer::{KEYWORDS, Tokens};
use super::super::spelling::Seen;
use super::super::token::capital_operator;
use super::{Flavor, Token};
use crate::syntax::Span;

#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub token: Token,
    pub span: Span,
    /// Where the token ends, with the full stops that follow it.
    pub end: usize,
    /// Where its line starts, for the first token of a line.
    pub line_start: Option<usize>,
    /// The start of the first comment between the token before and this one.
    comment: Option<usize>,
    /// A delimiter of mathematics, such as `$`, between the token before and this one.
    pub delimiter: Option<Span>,
    /// Whether such a delimiter stands anywhere before it on its line.
    pub is_delimited: bool,
}

impl Lexeme {
    pub(super) fn indent(self) -> Option<usize> {
        self.line_start.map(|start| self.span.start - start)
    }

    pub(super) fn ends_operand(self) -> bool {
        matches!(self.token, Token::Name | Token::Number | Token::Const(_)) || self.token.closes()
    }

    pub(super) fn starts_operand(self) -> bool {
        self.token.starts_operand()
    }
}

pub(super) struct Cursor<'a> {
    pub last: Lexeme,
    pub next: Lexeme,
    pub after: Lexeme,
    /// The spellings up to `next`, without that token itself.
    pub seen: Seen,
    text: &'a str,
    flavor: Flavor,
    tokens: Tokens<'a>,
    /// Where the last search for a turnstile stopped, and whether it had found one. So a line of
    /// many commas is searched only once.
    searched: (usize, bool),
    /// Whether `tokens` has passed a delimiter on its present line.
    is_delimited: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, flavor: Flavor) -> Cursor<'a> {
        let none = Lexeme {
            token: Token::End,
            span: Span::empty(0),
            end: 0,
            line_start: None,
            comment: None,
            delimiter: None,
            is_delimited: false,
        };
        let (seen, tokens) = (Seen::default(), flavor.tokens(text));
        let mut cursor = Cursor {
            last: none,
            next: none,
            after: none,
            seen,
            text,
            flavor,
            tokens,
            searched: (0, false),
            is_delimited: false,
        };
        cursor.after = cursor.read(Some(0));
        cursor.bump();
        cursor
    }

    pub(super) fn bump(&mut self) -> Lexeme {
        (self.last, self.next) = (self.next, self.after);
        self.after = self.read(None);
        if self.next.token == Token::Name && self.flavor == Flavor::Formula {
            self.next.token = self.capitals().unwrap_or(Token::Name);
        }
        self.seen.note(self.last.token, &self.text[self.last.span.range()]);
        self.seen.has_delimiters |= self.last.is_delimited;
        if let Some(start) = self.next.comment {
            self.seen.note(Token::Comment, &self.text[start..]);
        }
        self.last
    }

    /// The operator that the next name is. `NOT`, `AND`, `OR` and `XOR` are operators only where a
    /// variable could not stand.
    fn capitals(&self) -> Option<Token> {
        let word = |lexeme: Lexeme| &self.text[lexeme.span.range()];
        let operand_follows = self.after.line_start.is_none() && self.after.starts_operand();
        if word(self.next) == "NOT" {
            return operand_follows.then_some(Token::Not);
        }
        let op = capital_operator(word(self.next))?;
        let is_call =
            self.after.token == Token::Open && self.after.span.start == self.next.span.end;
        let is_between = match self.next.line_start {
            Some(_) => operand_follows && !is_call,
            None => self.last.ends_operand() && !KEYWORDS.contains(&word(self.last)),
        };
        is_between.then_some(Token::Binary(op))
    }

    /// Goes on after `span`, which has been read by other means and counts as one `token`.
    pub(super) fn resume_after(&mut self, token: Token, span: Span) {
        let (line_start, comment, delimiter) = (None, None, None);
        self.next =
            Lexeme { token, span, end: span.end, line_start, comment, delimiter, ..self.last };
        self.is_delimited = self.last.is_delimited;
        self.tokens = self.flavor.tokens_from(self.text, span.end);
        self.after = self.read(None);
        self.bump();
    }

    /// Whether a turnstile stands after the next token on its line, or an inference bar below that.
    pub(super) fn turnstile_follows(&mut self) -> bool {
        let start = self.next.span.end;
        if self.searched.0 < start {
            let mut tokens = self.flavor.tokens_from(self.text, start);
            let stop = tokens.find(|(token, _)| matches!(token, Token::Turnstile | Token::Newline));
            self.searched = stop.map_or((self.text.len(), false), |(token, span)| {
                let mut below =
                    || tokens.find(|it| !matches!(it.0, Token::Newline | Token::Comment));
                (
                    span.start,
                    token == Token::Turnstile || below().is_some_and(|it| it.0 == Token::Bar),
                )
            });
        }
        self.searched.1
    }

    fn read(&mut self, mut line_start: Option<usize>) -> Lexeme {
        let (mut comment, mut delimiter) = (None, None);
        loop {
            match self.tokens.next().unwrap_or((Token::End, Span::empty(self.text.len()))) {
                (Token::Newline, span) => (line_start, self.is_delimited) = (Some(span.end), false),
                (Token::Markup, span) if is_delimiter(&self.text[span.range()]) => {
                    (delimiter, self.is_delimited) = (delimiter.or(Some(span)), true);
                }
                (Token::Markup, _) => {}
                (Token::Comment, span) => comment = comment.or(Some(span.start)),
                (Token::Dot, span) if line_start.is_none() && self.next.ends_operand() => {
                    self.next.end = span.end;
                }
                (token, span) => {
                    let (end, is_delimited) = (span.end, self.is_delimited);
                    return Lexeme {
                        token,
                        span,
                        end,
                        line_start,
                        comment,
                        delimiter,
                        is_delimited,
                    };
                }
            }
        }
    }
}
