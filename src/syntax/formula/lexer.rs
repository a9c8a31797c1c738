//! The tokens of both flavours. No token spans a line ending.

use logos::{Lexer, Logos};

use super::commands::{Command, command};
use super::enumerator::enumerator;
use super::token::{Infix, Token, capital_operator};
use crate::logic::formula::Op;
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    Formula,
    Limboole,
}

// An arrow that holds look-alikes of its characters is one bad token, so that it gets one fix.
#[derive(Logos)]
#[logos(subpattern arrow = r"[<‹＜]?[-=‐-―−﹣－＝]{1,3}[>›＞]|[<‹＜][‐-―−﹣－]{1,2}")]
enum FormulaToken {
    #[regex(r"[ \t\x0B\x0C]+", |_| Token::Blank)]
    #[regex(r"\r\n|\r|\n", |_| Token::Newline)]
    #[regex(r"%|#|//", comment)]
    #[regex(r"!|-|~|¬|∼", |_| Token::Not)]
    #[regex(r"&|&&|/\\|∧", |_| Token::Binary(Op::And))]
    #[regex(r"\^|⊕|⊻", |_| Token::Binary(Op::Xor))]
    #[token("|", bar)]
    #[regex(r"\|\||\\/|∨", |_| Token::Binary(Op::Or))]
    #[regex(r"\|=|⊢|⊨|∴", |_| Token::Turnstile)]
    #[token("\\", backslash)]
    #[regex(r"\$\$?", |_| Token::Markup)]
    #[regex(r"↑|⊼", |_| Token::Foreign(Infix::Nand))]
    #[regex(r"↓|⊽", |_| Token::Foreign(Infix::Nor))]
    #[token("==", |_| Token::Foreign(Infix::Equal))]
    #[token("!=", |_| Token::Foreign(Infix::Unequal))]
    #[token(">>", |_| Token::Foreign(Infix::Shift(Op::Implies)))]
    #[token("<<", |_| Token::Foreign(Infix::Shift(Op::ImpliedBy)))]
    #[regex(r"\.+", |_| Token::Dot)]
    #[regex(r"->|=>|→|⇒|⊃", |_| Token::Binary(Op::Implies))]
    #[regex(r"<-|←", |_| Token::Binary(Op::ImpliedBy))]
    #[regex(r"<->|<=>|↔|⇔|≡", |_| Token::Binary(Op::Iff))]
    #[token("⊤", |_| Token::Const(true))]
    #[regex(r"⊥|□", |_| Token::Const(false))]
    #[token("(", |_| Token::Open)]
    #[token(")", |_| Token::Close)]
    #[token("[", |_| Token::OpenSquare)]
    #[token("]", |_| Token::CloseSquare)]
    #[token("{", |_| Token::OpenCurly)]
    #[token("}", |_| Token::CloseCurly)]
    #[token(",", |_| Token::Comma)]
    #[token(";", |_| Token::Semicolon)]
    #[token(":", |_| Token::Colon)]
    #[token(">", |_| Token::Greater)]
    // In LaTeX, `p^{1}` has a superscript and no exclusive or.
    #[regex(r"-->|==>|<-->|<==>|<=|\^\{", |_| Token::Bad)]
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
    rest_of_line(lexer);
    Token::Comment
}

pub(super) fn rest_of_line<'a, T: Logos<'a, Source = str>>(lexer: &mut Lexer<'a, T>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(['\r', '\n']).unwrap_or(rest.len()));
}

fn backslash(lexer: &mut Lexer<'_, FormulaToken>) -> Token {
    let (token, len) = match command(lexer.remainder()) {
        Command::Token(token, len) => (token, len),
        Command::Text(text, len) => {
            let is_word = text.chars().all(|letter| Flavor::Formula.continues_name(letter));
            let first =
                Flavor::Formula.tokens(&text).next().filter(|it| is_word && it.1.end == text.len());
            (first.map_or(Token::Bad, |(token, _)| token), len)
        }
    };
    lexer.bump(len);
    if token == Token::Name && lexer.remainder().starts_with(['_', '\'']) {
        rest_of_name(lexer);
    }
    token
}

fn rest_of_name(lexer: &mut Lexer<'_, FormulaToken>) {
    let rest = lexer.remainder();
    let end = rest.find(|next| !Flavor::Formula.continues_name(next)).unwrap_or(rest.len());
    lexer.bump(rest[..end].trim_end_matches('.').len());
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

/// The length of the inference bar that `line` starts with. A bar repeats one character, and has
/// only a comment after it. A run of dashes counts before other text too, which the parser refuses.
pub(super) fn bar_length(line: &str) -> Option<usize> {
    let first = line.chars().next()?;
    let is_rule = is_dash(first) || "─━═┄┅┈┉╌╍⎯‾¯＿".contains(first);
    let shortest = match first {
        '=' | '~' => 3,
        '-' | '_' => 2,
        _ if is_rule => 1,
        _ => return None,
    };
    let rest = line.trim_start_matches(|next| next == first || (first != '_' && next == ' '));
    let bar = line[..line.len() - rest.len()].trim_end();
    let rest = rest.trim_start_matches(|next: char| next.is_whitespace() && !"\r\n".contains(next));
    if rest.is_empty() || rest.starts_with(['\r', '\n', '%', '#']) || rest.starts_with("//") {
        return (bar.matches(first).count() >= shortest).then_some(bar.len());
    }
    let after = line.trim_start_matches(first);
    let run = line.len() - after.len();
    (is_rule && run >= 3 * first.len_utf8() && after.starts_with([' ', '\t'])).then_some(run)
}

/// The length of the [enumerators](enumerator) that `line` starts with, if they are a label.
pub(super) fn label_length(line: &str) -> Option<usize> {
    let (mut len, first) = enumerator(line)?;
    let rest = line[len..].trim_start();
    let is_on_line = !line[len..line.len() - rest.len()].contains(['\r', '\n']);
    let tokens_from = |start: usize| {
        let tokens = Flavor::Formula.tokens_from(line, start);
        tokens.filter(|it| it.0 != Token::Markup).take_while(|it| it.0 != Token::Newline)
    };
    // In `all((x | ⏎ y) for i in S)` and `(a) AND b`, the word after the bracket is no operand.
    // Junk after `a)` is taken for one, so that it gets one error.
    let operand_follows = |start: usize| {
        tokens_from(start).next().is_some_and(|(token, span)| {
            let word = &line[span.range()];
            let is_junk = token == Token::Bad
                && !line.starts_with('(')
                && !tokens_from(span.end).next().is_some_and(|it| it.0.closes());
            (token.starts_operand() || is_junk) && word != "for" && capital_operator(word).is_none()
        })
    };
    if let Some((inner, _)) = enumerator(rest).filter(|_| is_on_line) {
        let end = line.len() - rest.len() + inner;
        len = if operand_follows(end) { end } else { len };
    }
    // `p. q.` and `p. p -> q.` are rather two statements, each with a full stop.
    let may_be_statements = || {
        let is_operator = |token: Token| token.is_infix() || token == Token::Not;
        tokens_from(len).any(|it| it.0 == Token::Dot)
            || !tokens_from(len).any(|it| is_operator(it.0))
    };
    let is_name_with_stop =
        line.starts_with(char::is_alphabetic) && line[first.end..].starts_with('.');
    (operand_follows(len) && !(is_name_with_stop && may_be_statements())).then_some(len)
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
    rest_of_name(lexer);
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
pub(crate) const KEYWORDS: [&str; 2] = ["goal", "order"];

impl Flavor {
    /// The tokens of `text`, without blanks.
    pub fn tokens(self, text: &str) -> Tokens<'_> {
        self.tokens_from(text, 0)
    }

    /// The tokens from `offset` on, with spans that count from the start of `text`.
    pub(crate) fn tokens_from(self, text: &str, offset: usize) -> Tokens<'_> {
        fn at<'a, T: Logos<'a, Source = str, Extras = ()>>(
            text: &'a str,
            offset: usize,
        ) -> Lexer<'a, T> {
            let mut lexer = Lexer::new(text);
            lexer.bump(offset);
            lexer
        }
        let source = match self {
            Flavor::Formula => Source::Formula(at(text, offset)),
            Flavor::Limboole => Source::Limboole(at(text, offset)),
        };
        Tokens { source, starts_line: offset == 0, follows_only_junk: offset == 0 }
    }

    pub(crate) fn continues_name(self, next: char) -> bool {
        match self {
            Flavor::Formula if OPERATOR_LIKE.contains(&next) => false,
            Flavor::Formula => {
                unicode_ident::is_xid_continue(next) || matches!(next, '\'' | '.' | '₀'..='₉')
            }
            Flavor::Limboole => next.is_ascii_alphanumeric() || "-_.[]$@".contains(next),
        }
    }
}

enum Source<'a> {
    Formula(Lexer<'a, FormulaToken>),
    Limboole(Lexer<'a, LimbooleToken>),
}

pub struct Tokens<'a> {
    source: Source<'a>,
    /// Whether the next token is the first of its line.
    starts_line: bool,
    /// Whether all tokens before it on its line are bad, as a pasted bullet is.
    follows_only_junk: bool,
}

impl Iterator for Tokens<'_> {
    type Item = (Token, Span);

    fn next(&mut self) -> Option<(Token, Span)> {
        loop {
            let (token, range) = match &mut self.source {
                Source::Formula(lexer) => {
                    let line = lexer.remainder();
                    let bar = self.starts_line.then(|| bar_length(line)).flatten();
                    let label = || self.follows_only_junk.then(|| label_length(line)).flatten();
                    let bar = bar.map(|len| (Token::Bar, len));
                    if let Some((token, len)) = bar.or_else(|| Some((Token::Enumerator, label()?)))
                    {
                        let start = lexer.span().end;
                        lexer.bump(len);
                        (self.starts_line, self.follows_only_junk) = (false, false);
                        return Some((token, Span::new(start, start + len)));
                    }
                    (lexer.next()?.map(|FormulaToken::Any(token)| token), lexer.span())
                }
                Source::Limboole(lexer) => {
                    (lexer.next()?.map(|LimbooleToken::Any(token)| token), lexer.span())
                }
            };
            if token != Ok(Token::Blank) {
                self.starts_line = token == Ok(Token::Newline);
                let token = token.unwrap_or(Token::Bad);
                self.follows_only_junk =
                    self.starts_line || (self.follows_only_junk && token == Token::Bad);
                return Some((token, range.into()));
            }
        }
    }
}
