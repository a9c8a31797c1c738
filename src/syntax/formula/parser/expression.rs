//! Operators and round brackets, by the shunting-yard method.

use super::super::print::precedence;
use super::{Flavor, MAX_NESTING, Parser, Token};
use crate::logic::formula::{Op, Symbol};
use crate::syntax::Span;

/// The operators and open brackets that wait for their right side.
#[derive(Default)]
struct Yard {
    operators: Vec<(Symbol, Span)>,
    /// Each open bracket, and the number of operators outside it.
    brackets: Vec<(Span, usize)>,
    too_deep: bool,
}

impl Parser<'_> {
    /// Reads to the end of the statement.
    pub(super) fn expression(&mut self) {
        let mut yard = Yard::default();
        let mut operand_due = true;
        while self.cursor.next.span.start == self.current.start
            || !self.at_boundary(operand_due, !yard.brackets.is_empty())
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
        if let Some(&(open, _)) = yard.brackets.last() {
            self.unclosed(open);
        }
        yard.brackets.clear();
        self.reduce(&mut yard, None);
    }

    /// This and [`Parser::operator`] say whether an operand is due next.
    fn operand(&mut self, yard: &mut Yard) -> bool {
        let next = self.cursor.next;
        match next.token {
            Token::Not => yard.operators.push((Symbol::Not, self.cursor.bump().span)),
            Token::Open => {
                if yard.brackets.len() == MAX_NESTING && !yard.too_deep {
                    yard.too_deep = true;
                    self.too_deep(next.span);
                }
                yard.brackets.push((self.cursor.bump().span, yard.operators.len()));
            }
            Token::OpenSquare => self.clause_set(),
            Token::Name | Token::Const(_) => {
                // A word out of place, such as `AND`, may have been meant as the operator.
                self.current.quiet &= self.cursor.last.starts_operand();
                self.cursor.bump();
                self.atom(next);
            }
            Token::Binary(_) | Token::Close => {
                self.missing_operand();
                self.placeholder();
            }
            _ => {
                self.unexpected();
                self.placeholder();
            }
        }
        matches!(next.token, Token::Not | Token::Open)
    }

    fn operator(&mut self, yard: &mut Yard) -> bool {
        let (last, next) = (self.cursor.last, self.cursor.next);
        match next.token {
            Token::Binary(op) => {
                let glued = last.token == Token::Name && last.span.end == next.span.start;
                if self.flavor == Flavor::Limboole && op == Op::Implies && glued {
                    self.glued_arrow();
                }
                self.cursor.bump();
                self.push_binary(yard, op, next.span);
                true
            }
            Token::Close => {
                self.cursor.bump();
                if yard.brackets.is_empty() {
                    self.unopened(next.span);
                    return false;
                }
                self.reduce(yard, None);
                let open = yard.brackets.pop().map_or(next.span, |(open, _)| open);
                self.last_place().set_outer(Span::new(open.start, next.span.end));
                false
            }
            _ if next.starts_operand() => {
                self.missing_operator();
                self.push_binary(yard, Op::And, Span::empty(next.span.start));
                true
            }
            _ => {
                self.unexpected();
                false
            }
        }
    }

    fn push_binary(&mut self, yard: &mut Yard, op: Op, token: Span) {
        self.reduce(yard, Some(op));
        yard.operators.push((Symbol::Binary(op), token));
    }

    /// Finishes the operators inside the innermost bracket that bind at least as tightly as `next`.
    fn reduce(&mut self, yard: &mut Yard, next: Option<Op>) {
        let outside = yard.brackets.last().map_or(0, |&(_, outside)| outside);
        while let Some(&(symbol, token)) = yard.operators[outside..].last() {
            if let (Symbol::Binary(waiting), Some(next)) = (symbol, next)
                && precedence(waiting) < precedence(next)
            {
                break;
            }
            yard.operators.pop();
            self.node(symbol, token);
        }
    }
}
