//! Two tokens of look-ahead, past comments, line endings and the full stops after operands.

use super::super::lexer::Tokens;
use super::super::spelling::Seen;
use super::{Flavor, Token};
use crate::syntax::Span;

#[derive(Clone, Copy)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
    /// Its end, with the full stops that follow it.
    pub end: usize,
    /// Where its line starts, for the first token of a line.
    pub line_start: Option<usize>,
    /// The start of the first comment between the token before and this one.
    comment: Option<usize>,
}

impl Lexeme {
    pub fn indent(self) -> Option<usize> {
        self.line_start.map(|start| self.span.start - start)
    }

    pub fn ends_operand(self) -> bool {
        use Token::{Close, CloseSquare, Const, Name, Number};
        matches!(self.token, Name | Number | Const(_) | Close | CloseSquare)
    }

    pub fn starts_operand(self) -> bool {
        use Token::{Const, Name, Not, Number, Open, OpenSquare};
        matches!(self.token, Name | Number | Const(_) | Not | Open | OpenSquare)
    }
}

pub struct Cursor<'a> {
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
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, flavor: Flavor) -> Cursor<'a> {
        let none = Lexeme {
            token: Token::End,
            span: Span::empty(0),
            end: 0,
            line_start: None,
            comment: None,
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
        };
        cursor.after = cursor.read(Some(0));
        cursor.bump();
        cursor
    }

    pub fn bump(&mut self) -> Lexeme {
        (self.last, self.next) = (self.next, self.after);
        self.after = self.read(None);
        self.seen.note(self.last.token, &self.text[self.last.span.range()]);
        if let Some(start) = self.next.comment {
            self.seen.note(Token::Comment, &self.text[start..]);
        }
        self.last
    }

    /// Whether a turnstile stands after the next token, on its line.
    pub fn turnstile_follows(&mut self) -> bool {
        let start = self.next.span.end;
        if self.searched.0 < start {
            let mut tokens = self.flavor.tokens(&self.text[start..]);
            let stop = tokens.find(|(token, _)| matches!(token, Token::Turnstile | Token::Newline));
            self.searched = stop.map_or((self.text.len(), false), |(token, span)| {
                (start + span.start, token == Token::Turnstile)
            });
        }
        self.searched.1
    }

    fn read(&mut self, mut line_start: Option<usize>) -> Lexeme {
        let mut comment = None;
        loop {
            match self.tokens.next().unwrap_or((Token::End, Span::empty(self.text.len()))) {
                (Token::Newline, span) => line_start = Some(span.end),
                (Token::Comment, span) => comment = comment.or(Some(span.start)),
                (Token::Dot, span) if line_start.is_none() && self.next.ends_operand() => {
                    self.next.end = span.end;
                }
                (token, span) => return Lexeme { token, span, end: span.end, line_start, comment },
            }
        }
    }
}
