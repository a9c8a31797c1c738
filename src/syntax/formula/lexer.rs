//! The tokens of both flavours. No token spans a line ending.

use logos::{Lexer, Logos};

use crate::logic::formula::Op;
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    Formula,
    Limboole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Const(bool),
    Not,
    Binary(Op),
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Comma,
    Semicolon,
    Colon,
    Greater,
    /// It stands between the premises of a sequent and its goal.
    Turnstile,
    /// Full stops. After an operand they mean nothing.
    Dot,
    /// A word that starts with a digit and is no constant; it can only be a label.
    Number,
    Comment,
    Newline,
    Blank,
    Bad,
    End,
}

// An arrow that holds look-alikes of its characters is one bad token, so that it gets one fix.
#[derive(Logos)]
#[logos(subpattern arrow = r"[<‹＜]?[-=‐-―−﹣－＝]{1,3}[>›＞]|[<‹＜][‐-―−﹣－]{1,2}")]
enum FormulaToken {
    #[regex(r"[ \t\x0B\x0C]+", |_| Token::Blank)]
    #[regex(r"\r\n|\r|\n", |_| Token::Newline)]
    #[regex(r"%|#|//", comment)]
    #[regex(r"!|-|~|¬", |_| Token::Not)]
    #[regex(r"&|&&|/\\|∧", |_| Token::Binary(Op::And))]
    #[regex(r"\^|⊕", |_| Token::Binary(Op::Xor))]
    #[token("|", bar)]
    #[regex(r"\|\||\\/|∨", |_| Token::Binary(Op::Or))]
    #[regex(r"\|=|⊢|⊨|∴|\\models|\\vdash", |_| Token::Turnstile)]
    #[regex(r"\.+", |_| Token::Dot)]
    #[regex(r"->|=>|→|⇒", |_| Token::Binary(Op::Implies))]
    #[regex(r"<-|←", |_| Token::Binary(Op::ImpliedBy))]
    #[regex(r"<->|<=>|↔|⇔", |_| Token::Binary(Op::Iff))]
    #[token("⊤", |_| Token::Const(true))]
    #[token("⊥", |_| Token::Const(false))]
    #[token("(", |_| Token::Open)]
    #[token(")", |_| Token::Close)]
    #[token("[", |_| Token::OpenSquare)]
    #[token("]", |_| Token::CloseSquare)]
    #[token(",", |_| Token::Comma)]
    #[token(";", |_| Token::Semicolon)]
    #[token(":", |_| Token::Colon)]
    #[token(">", |_| Token::Greater)]
    #[regex(r"-->|==>|<-->|<==>|==|!=|<=", |_| Token::Bad)]
    #[regex(r"(?&arrow)", |_| Token::Bad, priority = 1)]
    #[regex(r"[0-9A-Za-z_]|[^\x00-\x7F]", word, priority = 0)]
    Any(Token),
}

#[derive(Logos)]
#[logos(subpattern arrow = r"[<‹＜]?[-=‐-―−﹣－＝]{1,3}[>›＞]|[<‹＜][‐-―−﹣－]{1,2}")]
enum LimbooleToken {
    #[regex(r"[ \t\x0B\x0C\u{FEFF}]+", |_| Token::Blank)]
    #[regex(r"\r\n|\r|\n", |_| Token::Newline)]
    #[token("%", comment)]
    #[regex(r"!|-|~", |_| Token::Not)]
    #[token("&", |_| Token::Binary(Op::And))]
    #[regex(r"\||/", |_| Token::Binary(Op::Or))]
    #[token("->", |_| Token::Binary(Op::Implies))]
    #[token("<-", |_| Token::Binary(Op::ImpliedBy))]
    #[token("<->", |_| Token::Binary(Op::Iff))]
    #[token("(", |_| Token::Open)]
    #[token(")", |_| Token::Close)]
    #[regex(r"&&|\|\||=>|<=>|-->|==>|<-->|<==>|==|/\\|\\/", |_| Token::Bad)]
    #[regex(r"[0-9A-Za-z_.\[\]$@]+(-+[0-9A-Za-z_.\[\]$@]+)*", |_| Token::Name)]
    #[regex(r"(?&arrow)", |_| Token::Bad, priority = 1)]
    #[regex(r"[^\x00-\x7F]", |_| Token::Bad, priority = 0)]
    Any(Token),
}

fn comment<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>) -> Token {
    let rest = lexer.remainder();
    lexer.bump(rest.find(['\r', '\n']).unwrap_or(rest.len()));
    Token::Comment
}

/// `|-` is a turnstile only before a blank, since `a|-b` is a clause.
fn bar(lexer: &mut Lexer<'_, FormulaToken>) -> Token {
    let mut rest = lexer.remainder().chars();
    match (rest.next(), rest.next()) {
        (Some(dash), Some(next)) if is_dash(dash) && next.is_whitespace() => {
            lexer.bump(dash.len_utf8());
            if dash == '-' { Token::Turnstile } else { Token::Bad }
        }
        _ => Token::Binary(Op::Or),
    }
}

/// The hyphen, and what word processors put for it.
pub(super) fn is_dash(found: char) -> bool {
    matches!(found, '-' | '‐'..='―' | '−' | '﹣' | '－')
}

/// Unicode lets these be part of a name, but they look like operators.
const OPERATOR_LIKE: [char; 3] = ['·', '\u{387}', 'ˆ'];

/// This is a callback, since a pattern of Unicode's classes makes the lexer many times larger.
fn word(lexer: &mut Lexer<'_, FormulaToken>) -> Token {
    let first = lexer.slice().chars().next().expect("a token is not empty");
    if first.is_whitespace() || first == '\u{FEFF}' {
        return Token::Blank;
    }
    let starts_word = unicode_ident::is_xid_start(first) || first == '_' || first.is_ascii_digit();
    if !starts_word || OPERATOR_LIKE.contains(&first) {
        return Token::Bad;
    }
    let rest = lexer.remainder();
    let end = rest.find(|next| !Flavor::Formula.continues_name(next)).unwrap_or(rest.len());
    lexer.bump(rest[..end].trim_end_matches('.').len());
    match lexer.slice() {
        "not" => Token::Not,
        "and" => Token::Binary(Op::And),
        "xor" => Token::Binary(Op::Xor),
        "or" => Token::Binary(Op::Or),
        "1" | "true" | "True" | "TRUE" => Token::Const(true),
        "0" | "false" | "False" | "FALSE" => Token::Const(false),
        _ if first.is_ascii_digit() => Token::Number,
        _ => Token::Name,
    }
}

/// These are keywords only where a statement starts.
pub const KEYWORDS: [&str; 2] = ["goal", "order"];

impl Flavor {
    /// The tokens of `text`, without blanks.
    pub fn tokens(self, text: &str) -> Tokens<'_> {
        Tokens(match self {
            Flavor::Formula => Source::Formula(Lexer::new(text)),
            Flavor::Limboole => Source::Limboole(Lexer::new(text)),
        })
    }

    pub fn continues_name(self, next: char) -> bool {
        match self {
            Flavor::Formula if OPERATOR_LIKE.contains(&next) => false,
            Flavor::Formula => {
                unicode_ident::is_xid_continue(next) || matches!(next, '\'' | '.' | '₀'..='₉')
            }
            Flavor::Limboole => next.is_ascii_alphanumeric() || "-_.[]$@".contains(next),
        }
    }

    /// Whether `word` reads as one variable wherever it stands.
    pub fn is_name(self, word: &str) -> bool {
        self.tokens(word).next() == Some((Token::Name, Span::new(0, word.len())))
            && !(self == Flavor::Formula && KEYWORDS.contains(&word))
    }
}

enum Source<'a> {
    Formula(Lexer<'a, FormulaToken>),
    Limboole(Lexer<'a, LimbooleToken>),
}

pub struct Tokens<'a>(Source<'a>);

impl Iterator for Tokens<'_> {
    type Item = (Token, Span);

    fn next(&mut self) -> Option<(Token, Span)> {
        loop {
            let (token, range) = match &mut self.0 {
                Source::Formula(lexer) => {
                    (lexer.next()?.map(|FormulaToken::Any(token)| token), lexer.span())
                }
                Source::Limboole(lexer) => {
                    (lexer.next()?.map(|LimbooleToken::Any(token)| token), lexer.span())
                }
            };
            if token != Ok(Token::Blank) {
                return Some((token.unwrap_or(Token::Bad), range.into()));
            }
        }
    }
}
