//! The LaTeX commands that a formula file may hold.

use std::borrow::Cow;

use super::token::{Infix, Token};
use crate::logic::formula::Op;
use crate::logic::latex;
use crate::logic::words::composed;

/// What a backslash starts, and how many bytes after it belong to that.
pub(super) enum Command<'a> {
    Token(Token, usize),
    /// A Greek letter, or a word in a font such as `\mathit{rain}`. It is read as this text.
    Text(Cow<'a, str>, usize),
}

/// `rest` is what follows the backslash.
pub(super) fn command(rest: &str) -> Command<'_> {
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (word, after) = rest.split_at(letters);
    // These two need no blank before a name.
    if let Some(turnstile) = ["models", "vdash"].into_iter().find(|it| word.starts_with(it)) {
        return Command::Token(Token::Turnstile, turnstile.len());
    }
    let token = match word {
        "" => {
            return match rest.bytes().next() {
                Some(b'{') => Command::Token(Token::OpenCurly, 1),
                Some(b'}') => Command::Token(Token::CloseCurly, 1),
                Some(sign) if b"()[],;:! \\".contains(&sign) => Command::Token(Token::Markup, 1),
                _ => Command::Token(Token::Bad, 0),
            };
        }
        "neg" | "lnot" | "sim" => Token::Not,
        "land" | "wedge" => Token::Binary(Op::And),
        "lor" | "vee" => Token::Binary(Op::Or),
        "oplus" | "veebar" => Token::Binary(Op::Xor),
        "to" | "rightarrow" | "Rightarrow" | "implies" | "supset" | "longrightarrow"
        | "Longrightarrow" => Token::Binary(Op::Implies),
        "gets" | "leftarrow" | "Leftarrow" | "impliedby" => Token::Binary(Op::ImpliedBy),
        "leftrightarrow" | "Leftrightarrow" | "iff" | "equiv" | "longleftrightarrow"
        | "Longleftrightarrow" => Token::Binary(Op::Iff),
        "uparrow" => Token::Foreign(Infix::Nand),
        "downarrow" => Token::Foreign(Infix::Nor),
        "top" => Token::Const(true),
        "bot" | "Box" | "square" => Token::Const(false),
        "vDash" | "therefore" => Token::Turnstile,
        "quad" | "qquad" | "displaystyle" => Token::Markup,
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" => {
            let sized = SIZED.into_iter().find(|(bracket, _)| after.starts_with(bracket));
            let (bracket, token) = sized.unwrap_or(("", Token::Bad));
            return Command::Token(token, letters + bracket.len());
        }
        "text" | "textit" | "textrm" | "texttt" | "mathit" | "mathrm" | "mathsf" | "mathtt" => {
            let argument = after.strip_prefix('{').and_then(|inner| {
                let end = inner.find(['{', '}', '\r', '\n', '%', '#'])?;
                inner[end..].starts_with('}').then_some(&inner[..end])
            });
            let Some(argument) = argument else { return Command::Token(Token::Bad, letters) };
            return Command::Text(
                argument.trim().replace("\\_", "_").into(),
                letters + argument.len() + 2,
            );
        }
        _ => match latex::greek_letter(&format!("\\{word}")) {
            Some(letter) => return Command::Text(letter.to_string().into(), letters),
            None => Token::Bad,
        },
    };
    Command::Token(token, letters)
}

const SIZED: [(&str, Token); 6] = [
    ("(", Token::Open),
    (")", Token::Close),
    ("[", Token::OpenSquare),
    ("]", Token::CloseSquare),
    ("\\{", Token::OpenCurly),
    ("\\}", Token::CloseCurly),
];

/// The variable that a name token means: `α_1` for `\alpha_1`, and `rain` for `\mathit{rain}`.
pub(super) fn plain_name(token: &str) -> Cow<'_, str> {
    match token.strip_prefix('\\').map(|rest| (command(rest), rest)) {
        Some((Command::Text(text, len), rest)) => {
            composed(&format!("{text}{}", &rest[len..])).into_owned().into()
        }
        _ => composed(token),
    }
}

/// The reverse for a file in LaTeX, as far as the name needs it: `\alpha_{12}` for `α_12`.
pub(super) fn written_name(name: &str) -> String {
    let mut letters = name.chars();
    let stands_alone = |rest: &str| rest.is_empty() || rest.starts_with(['_', '\'', '(', '[']);
    let greek = letters.next().filter(|_| stands_alone(letters.as_str())).and_then(|first| {
        latex::greek(first).filter(|command| command.starts_with('\\') && !command.contains('{'))
    });
    let name =
        greek.map_or_else(|| name.to_owned(), |command| format!("{command}{}", letters.as_str()));
    let is_number = |index: &str| {
        index.len() > 1 && index.parse::<i64>().is_ok_and(|it| it > 0 && it.to_string() == index)
    };
    match name.rsplit_once('_') {
        Some((head, index)) if is_number(index) => format!("{head}_{{{index}}}"),
        _ => name,
    }
}

/// The delimiters of mathematics, the longer before those that they start with.
pub(super) const DELIMITERS: [(&str, &str); 4] =
    [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];

pub(super) fn is_delimiter(word: &str) -> bool {
    DELIMITERS.iter().any(|&(open, close)| word == open || word == close)
}
