//! The kinds of token in formula and limboole files.

use crate::logic::formula::Op;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Const(bool),
    Not,
    Binary(Op),
    Foreign(Infix),
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    OpenCurly,
    CloseCurly,
    Comma,
    Semicolon,
    Colon,
    Greater,
    /// It stands between the premises of a sequent and its goal.
    Turnstile,
    /// A line of dashes or the like, which stands between the premises and their conclusion.
    Bar,
    /// What numbers a line of an exercise sheet, such as `(a)` or `1.`. It is that statement's label.
    Enumerator,
    /// Full stops. After an operand they mean nothing.
    Dot,
    /// A word that starts with a digit and is no constant; it can only be a label.
    Number,
    /// LaTeX's delimiters of mathematics and its spaces, which mean as little as a blank.
    Markup,
    Comment,
    Newline,
    Blank,
    Bad,
    End,
}

/// An operator of another notation, whose precedence is not taken for granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Nand,
    Nor,
    /// `==` and `!=`, as z3 prints them.
    Equal,
    Unequal,
    /// `>>` and `<<`, as SymPy reads them.
    Shift(Op),
}

impl Token {
    pub(crate) fn is_infix(self) -> bool {
        matches!(self, Token::Binary(_) | Token::Foreign(_))
    }

    pub(super) fn starts_operand(self) -> bool {
        use Token::{Const, Name, Not, Number};
        matches!(self, Name | Number | Const(_) | Not) || self.closer().is_some()
    }

    /// The closing bracket, for an opening one.
    pub(super) fn closer(self) -> Option<Token> {
        match self {
            Token::Open => Some(Token::Close),
            Token::OpenSquare => Some(Token::CloseSquare),
            Token::OpenCurly => Some(Token::CloseCurly),
            _ => None,
        }
    }

    pub(super) fn closes(self) -> bool {
        matches!(self, Token::Close | Token::CloseSquare | Token::CloseCurly)
    }
}

/// Whether a chain of this spelling of "iff" commonly says that all its operands are equal, as in
/// SymPy's output and in a calculation by hand. A chain of the other spellings is a parity.
pub(super) fn may_mean_all_equal(word: &str) -> bool {
    matches!(word, "⇔" | "≡" | "\\Leftrightarrow" | "\\Longleftrightarrow" | "\\iff" | "\\equiv")
}

/// `AND`, `OR` and `XOR` are operators between operands, and names elsewhere.
pub(super) fn capital_operator(word: &str) -> Option<Op> {
    match word {
        "AND" => Some(Op::And),
        "OR" => Some(Op::Or),
        "XOR" => Some(Op::Xor),
        _ => None,
    }
}
