//! The syntax of indices, binders and bounds. Spans count from the start of the statement.

use std::ops::Range;
use std::sync::Arc;

use super::value::Value;
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    Range,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

/// How tightly an operator binds, the loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Range,
    Sum,
    Product,
    Sign,
}

impl Operator {
    pub(super) fn precedence(self) -> Precedence {
        match self {
            Operator::Or => Precedence::Or,
            Operator::And => Precedence::And,
            Operator::Range => Precedence::Range,
            Operator::Add | Operator::Subtract => Precedence::Sum,
            Operator::Multiply | Operator::Divide | Operator::Modulo => Precedence::Product,
            _ => Precedence::Comparison,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Literal(Value),
    Name(Arc<str>, Referent),
    Negative(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    Tuple(Vec<Expr>),
    Set(Vec<Expr>),
    /// `*A` in a set, which stands for the elements of `A`.
    Elements(Box<Expr>),
}

impl Expr {
    /// Whether `test` holds for it or for any expression within it.
    pub(super) fn has_part(&self, test: &dyn Fn(&Expr) -> bool) -> bool {
        let parts = match &self.kind {
            ExprKind::Literal(_) | ExprKind::Name(..) => &[][..],
            ExprKind::Negative(it) | ExprKind::Not(it) | ExprKind::Elements(it) => {
                std::slice::from_ref(&**it)
            }
            ExprKind::Binary(_, operands) => &operands[..],
            ExprKind::Tuple(parts) | ExprKind::Set(parts) => parts,
        };
        test(self) || parts.iter().any(|part| part.has_part(test))
    }

    /// Whether it names a binder whose place in the scope is among `places`.
    pub(super) fn uses_binder(&self, places: &Range<usize>) -> bool {
        self.has_part(&|part| matches!(part.kind, ExprKind::Name(_, Referent::Binder(at)) if places.contains(&at)))
    }

    pub(super) fn is_constant(&self) -> bool {
        !self.uses_binder(&(0..usize::MAX))
    }
}

/// What a name refers to. It is read as a symbol, since its binder may follow it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Referent {
    Symbol,
    /// By its place among the binders in scope, the outermost first.
    Binder(usize),
    /// By its place among the `let` names that the statement uses.
    Let(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Binder {
    pub name: Arc<str>,
    pub span: Span,
}

/// One part of `for a in A, (b,c) in B if a < b`.
#[derive(Clone, Debug)]
pub(crate) enum Clause {
    /// Several binders take a tuple apart.
    Bind(Vec<Binder>, Expr),
    If(Expr),
}

impl Clause {
    pub(super) fn binders(&self) -> &[Binder] {
        match self {
            Clause::Bind(binders, _) => binders,
            Clause::If(_) => &[],
        }
    }

    /// The range or set, or the condition.
    pub(super) fn expr(&self) -> &Expr {
        let (Clause::Bind(_, expr) | Clause::If(expr)) = self;
        expr
    }
}

/// A variable as it is written: `rain`, `q[r,c+1]`, `on(a,b)` or `x_{1}'`.
#[derive(Clone, Debug)]
pub(crate) struct Atom {
    pub head: Arc<str>,
    pub head_span: Span,
    /// The indices in each pair of brackets, with the opening bracket.
    pub groups: Vec<(char, Vec<Expr>)>,
    pub primes: usize,
    pub span: Span,
}

impl Atom {
    pub(crate) fn plain(head: Arc<str>, span: Span) -> Atom {
        Atom { head, head_span: span, groups: Vec::new(), primes: 0, span }
    }

    pub(super) fn indices(&self) -> impl Iterator<Item = &Expr> {
        self.groups.iter().flat_map(|(_, indices)| indices)
    }

    /// Whether each index is an integer or a symbol as it stands.
    pub(crate) fn is_fixed(&self) -> bool {
        self.indices()
            .all(|it| matches!(it.kind, ExprKind::Literal(_) | ExprKind::Name(_, Referent::Symbol)))
    }

    /// Whether each index is an integer as it stands, so that no binder can change the variable.
    pub(crate) fn is_numeric(&self) -> bool {
        self.indices().all(|index| matches!(index.kind, ExprKind::Literal(_)))
    }
}

/// The brackets that may hold the indices of a variable.
pub(crate) const INDEX_OPENERS: [char; 3] = ['[', '(', '{'];
pub(crate) const INDEX_CLOSERS: [char; 3] = [']', ')', '}'];

pub(super) fn closer(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}
