//! Numbers in comments that stand for variables.

use crate::logic::Lit;
use crate::syntax::Span;
use crate::syntax::dimacs::lexer::{Value, is_number, value};

/// A word of a comment, with its offset there.
pub(super) type Word<'a> = (usize, &'a str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub lit: Lit,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The comment names it, with the text at this span.
    Name(Span),
    /// It is the first of a block of variables, which the text at this span names.
    Block(Span),
    /// One bit of a CBMC variable, or the negation of something named.
    Bit,
    /// Without a name: in a directive, the note of a split, or the `v` lines of a model.
    Listed,
}

impl Mention {
    pub(super) fn read(word: Word<'_>, role: Role) -> Option<Mention> {
        match is_number(word.1).then(|| value(word.1))? {
            Value::Literal(lit) => Some(Mention { span: span_of(word), lit, role }),
            Value::Zero | Value::TooLarge => None,
        }
    }

    /// Where the name of the variable or its block stands.
    pub(crate) fn name(self) -> Option<Span> {
        match self.role {
            Role::Name(name) | Role::Block(name) => Some(name),
            Role::Bit | Role::Listed => None,
        }
    }

    /// The number and the name, in whichever order they stand.
    pub(crate) fn extent(self) -> Span {
        let name = self.name().unwrap_or(self.span);
        Span::new(name.start.min(self.span.start), name.end.max(self.span.end))
    }

    pub(crate) fn shifted(self, by: usize) -> Mention {
        let role = match self.role {
            Role::Name(name) => Role::Name(name.shifted(by)),
            Role::Block(name) => Role::Block(name.shifted(by)),
            role => role,
        };
        Mention { span: self.span.shifted(by), role, ..self }
    }
}

pub(super) fn span_of((at, word): Word<'_>) -> Span {
    Span::new(at, at + word.len())
}

/// From the first of `words` to the last.
pub(super) fn span_over(words: &[Word<'_>]) -> Option<Span> {
    Some(Span::new(words.first()?.0, span_of(*words.last()?).end))
}

pub(super) fn is_list(words: &[Word<'_>]) -> bool {
    !words.is_empty() && words.iter().all(|(_, word)| is_number(word))
}
