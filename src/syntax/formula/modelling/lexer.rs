//! The tokens of indices, binders and bounds. Names hold no dots here, so that `N..M` is a range.

use logos::{Lexer, Logos};

use super::expr::Operator;
use crate::syntax::Span;
use crate::syntax::formula::commands::{Command, command};
use crate::syntax::formula::lexer::{Flavor, rest_of_line};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Integer,
    Name,
    For,
    If,
    Not,
    Operator(Operator),
    Open(char),
    Close(char),
    Comma,
    Colon,
    Comment,
    Newline,
    Blank,
    Bad,
    End,
}

#[derive(Logos, Clone)]
enum Raw {
    #[regex(r"[ \t\x0B\x0C]+", |_| Token::Blank)]
    #[regex(r"\r\n|\r|\n", |_| Token::Newline)]
    #[regex(r"%|#|//", |lexer| { rest_of_line(lexer); Token::Comment })]
    #[regex(r"[0-9]+", |_| Token::Integer)]
    #[regex(r"!|¬", |_| Token::Not)]
    #[regex(r"\||\|\||∨", |_| Token::Operator(Operator::Or))]
    #[regex(r"&|&&|∧", |_| Token::Operator(Operator::And))]
    #[regex(r"=|==", |_| Token::Operator(Operator::Equal))]
    #[regex(r"!=|≠", |_| Token::Operator(Operator::Unequal))]
    #[token("<", |_| Token::Operator(Operator::Less))]
    #[regex(r"<=|≤", |_| Token::Operator(Operator::AtMost))]
    #[token(">", |_| Token::Operator(Operator::Greater))]
    #[regex(r">=|≥", |_| Token::Operator(Operator::AtLeast))]
    #[token("∈", |_| Token::Operator(Operator::In))]
    #[token("..", |_| Token::Operator(Operator::Range))]
    #[token("+", |_| Token::Operator(Operator::Add))]
    #[token("-", |_| Token::Operator(Operator::Subtract))]
    #[token("*", |_| Token::Operator(Operator::Multiply))]
    #[token("/", |_| Token::Operator(Operator::Divide))]
    #[regex(r"[(\[{]", |lexer| Token::Open(first(lexer)))]
    #[regex(r"[)\]}]", |lexer| Token::Close(first(lexer)))]
    #[token(",", |_| Token::Comma)]
    #[token(":", |_| Token::Colon)]
    #[token("\\", backslash)]
    #[regex(r"[A-Za-z_]|[^\x00-\x7F]", word, priority = 0)]
    Any(Token),
}

fn first(lexer: &Lexer<'_, Raw>) -> char {
    lexer.slice().chars().next().expect("a token is not empty")
}

fn word(lexer: &mut Lexer<'_, Raw>) -> Token {
    let first = first(lexer);
    if first.is_whitespace() {
        return Token::Blank;
    }
    if !unicode_ident::is_xid_start(first) && first != '_' {
        return Token::Bad;
    }
    rest_of_name(lexer);
    match lexer.slice() {
        "for" => Token::For,
        "if" => Token::If,
        "not" => Token::Not,
        "or" => Token::Operator(Operator::Or),
        "and" => Token::Operator(Operator::And),
        "in" => Token::Operator(Operator::In),
        "mod" => Token::Operator(Operator::Modulo),
        _ => Token::Name,
    }
}

/// A name in LaTeX, as in `x_{\text{mon}}` and `p_{\alpha}`.
fn backslash(lexer: &mut Lexer<'_, Raw>) -> Token {
    let Command::Text(text, len) = command(lexer.remainder()) else { return Token::Bad };
    lexer.bump(len);
    if !is_name(&text) {
        return Token::Bad;
    }
    if lexer.remainder().starts_with(['_', '\'']) {
        rest_of_name(lexer);
    }
    Token::Name
}

fn rest_of_name(lexer: &mut Lexer<'_, Raw>) {
    let rest = lexer.remainder();
    let ends_name = |next: char| next == '.' || !Flavor::Formula.continues_name(next);
    lexer.bump(rest.find(ends_name).unwrap_or(rest.len()));
}

/// Whether `word` reads as a symbol, a binder or a `let` of just that name.
pub(crate) fn is_name(word: &str) -> bool {
    !word.starts_with('\\')
        && tokens(word, 0).next() == Some((Token::Name, Span::new(0, word.len())))
}

#[derive(Clone)]
pub(crate) struct Tokens<'a>(Lexer<'a, Raw>);

/// The tokens of `text` from `offset` on, without blanks.
pub(crate) fn tokens(text: &str, offset: usize) -> Tokens<'_> {
    let mut lexer = Lexer::new(text);
    lexer.bump(offset);
    Tokens(lexer)
}

impl Iterator for Tokens<'_> {
    type Item = (Token, Span);

    fn next(&mut self) -> Option<(Token, Span)> {
        loop {
            match self.0.next()?.map_or(Token::Bad, |Raw::Any(token)| token) {
                Token::Blank => {}
                token => return Some((token, self.0.span().into())),
            }
        }
    }
}
