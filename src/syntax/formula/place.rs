//! Where the nodes of a statement's tree stand in its text.

use crate::syntax::Span;

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    token: [u32; 2],
    span: [u32; 2],
    outer: [u32; 2],
    /// The brackets of the clause set of which it is part or all.
    pub set: Option<SetStyle>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SetStyle {
    Square,
    Curly,
    Latex,
}

/// What text may take a node's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// A formula, in brackets if the precedence of its parent asks for them.
    Operand,
    /// An operand of an operator such as `↑`, under which a compound always needs brackets.
    TightOperand,
    /// Any formula, since commas set it apart.
    Argument,
    /// None: the node spells out a call or an operator such as `↑`, and has no text of its own.
    Implied,
}

fn pack(span: Span) -> [u32; 2] {
    [span.start as u32, span.end as u32]
}

fn unpack([start, end]: [u32; 2]) -> Span {
    Span::new(start as usize, end as usize)
}

impl Place {
    pub(super) fn new(token: Span, span: Span) -> Place {
        Place {
            token: pack(token),
            span: pack(span),
            outer: pack(span),
            set: None,
            role: Role::Operand,
        }
    }

    pub(super) fn token(self) -> Span {
        unpack(self.token)
    }

    pub(super) fn span(self) -> Span {
        unpack(self.span)
    }

    pub(super) fn outer(self) -> Span {
        unpack(self.outer)
    }

    pub(super) fn set_outer(&mut self, outer: Span) {
        self.outer = pack(outer);
    }

    pub(super) fn absorb_brackets(&mut self) {
        self.span = self.outer;
    }
}
