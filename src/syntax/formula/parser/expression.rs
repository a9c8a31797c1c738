//! Operators and brackets, by the shunting-yard method.

use super::super::place::Role;
use super::super::print::precedence;
use super::super::token::Infix;
use super::calls::Call;
use super::{Flavor, MAX_NESTING, Parser, Token, is_negations};
use crate::logic::formula::{Op, Symbol};
use crate::syntax::Span;

/// The operators and open brackets that wait for their right side.
#[derive(Default)]
struct Yard {
    operators: Vec<(Token, Span)>,
    brackets: Vec<Bracket>,
    aggregates: usize,
    too_deep: bool,
    /// The first two `==` of one chain.
    equalities: Option<(Span, Span)>,
    has_unequal: bool,
}

struct Bracket {
    open: Span,
    closer: Token,
    /// The number of operators outside it.
    outside: usize,
    call: Option<Box<Call>>,
}

impl Yard {
    /// The operators within the innermost bracket.
    fn waiting(&self) -> &[(Token, Span)] {
        &self.operators[self.brackets.last().map_or(0, |bracket| bracket.outside)..]
    }

    fn call(&mut self) -> Option<&mut Call> {
        self.brackets.last_mut()?.call.as_deref_mut()
    }
}

impl Parser<'_> {
    /// Reads to the end of the statement.
    pub(super) fn expression(&mut self) {
        let mut yard = Yard::default();
        let mut operand_due = true;
        while !self.current.is_abandoned
            && (self.at_start() || !self.at_boundary(operand_due, !yard.brackets.is_empty()))
        {
            if !operand_due && yard.brackets.is_empty() && self.at_sequent_separator() {
                break;
            }
            operand_due =
                if operand_due { self.operand(&mut yard) } else { self.operator(&mut yard) };
        }
        if operand_due {
            self.missing_operand();
            self.placeholder();
        }
        // `a == b == c` may mean that all three are equal. Beside `!=`, it is how z3 prints a
        // nesting, and then every grouping means the same.
        if let Some((first, second)) = yard.equalities.filter(|_| !yard.has_unequal) {
            self.needs_brackets(first, second);
        }
        if let Some(bracket) = yard.brackets.last() {
            self.unclosed(bracket.open);
        }
        yard.brackets.clear();
        self.reduce(&mut yard, None);
        // A call that is never closed leaves its arguments.
        while self.current.operands.len() > 1 {
            self.node(Symbol::Binary(Op::And), Span::empty(self.cursor.last.span.end));
        }
    }

    /// This and [`Parser::operator`] say whether an operand is due next.
    fn operand(&mut self, yard: &mut Yard) -> bool {
        let next = self.cursor.next;
        match next.token {
            Token::Not => {
                self.operator_outside_mathematics(self.cursor.after.delimiter);
                yard.operators.push((Token::Not, self.cursor.bump().span));
                return true;
            }
            // No premise ends where an operand is due, so these are no inference bars.
            Token::Bar if is_negations(self.slice(next.span)) => {
                let signs = self.slice(next.span).match_indices(['-', '~']);
                let signs = signs.map(|(at, _)| Span::new(at, at + 1).shifted(next.span.start));
                yard.operators.extend(signs.map(|sign| (Token::Not, sign)));
                self.cursor.bump();
                return true;
            }
            Token::Bar if self.slice(next.span).starts_with('_') => self.variable(),
            _ if self.at_clause_set() => self.clause_set(),
            _ if let Some(closer) = next.token.closer() => {
                self.cursor.bump();
                self.open(yard, next.span, closer, None);
                return true;
            }
            Token::Name | Token::Const(_) => {
                // A word out of place, such as `implies`, may have been meant as the operator.
                self.current.quiet &= self.cursor.last.starts_operand();
                if let Token::Const(value) = next.token {
                    self.cursor.bump();
                    self.node(Symbol::Const(value), next.span);
                } else if let Some(function) = self.at_call() {
                    let open = self.cursor.after.span;
                    let Some(call) = self.open_call(function, yard.aggregates) else { return true };
                    yard.aggregates += usize::from(call.is_aggregate());
                    self.open(yard, open, Token::Close, Some(call.into()));
                    return self.cursor.next.token != Token::Close || self.close(yard, false);
                } else {
                    self.variable();
                }
            }
            token if token.is_infix() || token == Token::Close || self.closes(yard) => {
                self.missing_operand();
                self.placeholder();
            }
            Token::Comma if yard.call().is_some() => {
                self.missing_operand();
                self.placeholder();
            }
            _ => {
                self.unexpected();
                self.placeholder();
            }
        }
        false
    }

    fn operator(&mut self, yard: &mut Yard) -> bool {
        let (last, next) = (self.cursor.last, self.cursor.next);
        match next.token {
            token if token.is_infix() => {
                self.operator_outside_mathematics(next.delimiter.or(self.cursor.after.delimiter));
                let glued = last.token == Token::Name && last.span.end == next.span.start;
                if self.flavor == Flavor::Limboole && token == Token::Binary(Op::Implies) && glued {
                    self.glued_arrow();
                }
                if let Some(&(_, other)) = yard.waiting().iter().find(|it| clash(it.0, token)) {
                    self.needs_brackets(other, next.span);
                }
                let is_equal = |it: Token| it == Token::Foreign(Infix::Equal);
                let earlier = yard.waiting().iter().find(|it| is_equal(token) && is_equal(it.0));
                yard.equalities = yard.equalities.or(earlier.map(|it| (it.1, next.span)));
                yard.has_unequal |= token == Token::Foreign(Infix::Unequal);
                self.cursor.bump();
                self.push_binary(yard, token, next.span);
                true
            }
            _ if self.closes(yard) => self.close(yard, true),
            Token::Close if yard.brackets.is_empty() => {
                self.cursor.bump();
                self.unopened(next.span);
                false
            }
            Token::Comma if yard.call().is_some() => {
                self.reduce(yard, None);
                self.cursor.bump();
                self.end_argument(yard.call().expect("the bracket is a call's"), false);
                true
            }
            Token::Comma if yard.brackets.last().is_some_and(|it| it.closer != Token::Close) => {
                self.out_of_place("A list of formulas needs no brackets, as in `p -> q, p |= q`.");
                false
            }
            _ if self.at_for() => {
                self.reduce(yard, None);
                self.trailing_for(yard.call());
                false
            }
            _ if next.starts_operand() => {
                self.missing_operator();
                self.push_binary(yard, Token::Binary(Op::And), Span::empty(next.span.start));
                true
            }
            _ => {
                self.unexpected();
                false
            }
        }
    }

    fn open(&mut self, yard: &mut Yard, open: Span, closer: Token, call: Option<Box<Call>>) {
        if yard.brackets.len() == MAX_NESTING && !yard.too_deep {
            yard.too_deep = true;
            self.too_deep(open);
        }
        yard.brackets.push(Bracket { open, closer, outside: yard.operators.len(), call });
    }

    fn closes(&self, yard: &Yard) -> bool {
        yard.brackets.last().is_some_and(|bracket| bracket.closer == self.cursor.next.token)
    }

    /// Takes the closing bracket, after which no operand is due. Only a call may have no content.
    fn close(&mut self, yard: &mut Yard, has_content: bool) -> bool {
        self.reduce(yard, None);
        let end = self.cursor.bump().span.end;
        let Bracket { open, call, .. } = yard.brackets.pop().expect("a bracket is open");
        match call {
            None => self.last_place().set_outer(Span::new(open.start, end)),
            Some(mut call) => {
                yard.aggregates -= usize::from(call.is_aggregate());
                if has_content {
                    self.end_argument(&mut call, true);
                }
                self.close_call(*call);
            }
        }
        false
    }

    fn push_binary(&mut self, yard: &mut Yard, operator: Token, span: Span) {
        self.reduce(yard, Some(operator));
        yard.operators.push((operator, span));
    }

    /// Finishes the operators inside the innermost bracket that bind at least as tightly as `next`.
    fn reduce(&mut self, yard: &mut Yard, next: Option<Token>) {
        while let Some(&(operator, span)) = yard.waiting().last() {
            if next.is_some_and(|next| tightness(operator) < tightness(next)) {
                break;
            }
            yard.operators.pop();
            match operator {
                Token::Binary(op) => self.node(Symbol::Binary(op), span),
                Token::Foreign(infix) => self.foreign_node(infix, span),
                _ => self.node(Symbol::Not, span),
            }
        }
    }

    fn foreign_node(&mut self, infix: Infix, token: Span) {
        let current = &mut self.current;
        for &operand in &current.operands[current.operands.len() - 2..] {
            current.places[operand].role = Role::TightOperand;
        }
        let op = foreign_op(infix);
        if let Infix::Shift(_) = infix {
            current.shifts.push(current.places.len());
        }
        if !matches!(infix, Infix::Nand | Infix::Nor) {
            return self.node(Symbol::Binary(op), token);
        }
        self.implied(Symbol::Binary(op), token.start);
        let span = self.last_place().span();
        self.implied(Symbol::Not, token.start);
        self.own_text(token, span);
    }
}

/// The operator itself, or the one that it negates.
fn foreign_op(infix: Infix) -> Op {
    match infix {
        Infix::Nand => Op::And,
        Infix::Nor => Op::Or,
        Infix::Equal => Op::Iff,
        Infix::Unequal => Op::Xor,
        Infix::Shift(op) => op,
    }
}

fn tightness(operator: Token) -> u8 {
    match operator {
        Token::Binary(op) => precedence(op),
        // As in Python, where these are the shifts of bits.
        Token::Foreign(Infix::Shift(_)) => precedence(Op::And) + 1,
        Token::Foreign(infix) => precedence(foreign_op(infix)),
        _ => u8::MAX,
    }
}

/// Whether books and tools disagree on which of the two binds tighter.
fn clash(first: Token, second: Token) -> bool {
    let is_unsure_of = |own: Token, other: Token| match own {
        Token::Foreign(Infix::Equal | Infix::Unequal) => {
            other.is_infix() && !matches!(other, Token::Foreign(Infix::Equal | Infix::Unequal))
        }
        Token::Foreign(Infix::Nand | Infix::Nor) => {
            other.is_infix() && tightness(other) >= precedence(Op::Or)
        }
        _ => false,
    };
    is_unsure_of(first, second) || is_unsure_of(second, first)
}
