//! The statement parser. It keeps its own stacks, so nesting costs no call stack.
//!
//! A statement ends at a line ending, unless a bracket is open, an operand is due, or the next
//! line starts with a binary operator. After an error the parser stays quiet until an operand
//! stands where one belongs, which is how one bad token gives one error.

mod cursor;
mod errors;
mod expression;
mod lists;
mod look_alikes;
mod sequent;

use std::sync::Arc;

use cursor::{Cursor, Lexeme};
use rustc_hash::FxHashMap;

use super::block::{Parsed, Place, StatementBlock, Totals};
use super::{Flavor, Kind, Token};
use crate::logic::Var;
use crate::logic::formula::{Builder, Symbol};
use crate::syntax::blocks::Block;
use crate::syntax::{Finding, Span};

/// The deepest that brackets may nest.
pub const MAX_NESTING: usize = 10_000;

/// See [`Block::parse`](crate::syntax::blocks::Block::parse).
pub(super) fn parse_block(text: &str, flavor: Flavor, at_least: usize) -> (StatementBlock, usize) {
    let mut parser = Parser {
        text,
        flavor,
        cursor: Cursor::new(text, flavor),
        vars: FxHashMap::default(),
        names: Vec::new(),
        findings: Vec::new(),
        current: Current::default(),
    };
    let mut statements = Vec::new();
    let len = loop {
        let next = parser.cursor.next;
        if next.token == Token::End {
            break text.len();
        }
        // The end of the last statement depends on two more tokens, which must not be cut short.
        let settled = parser.cursor.after.span.end + 8 < text.len();
        if let Some(start) = next.line_start.filter(|&start| start >= at_least.max(1) && settled) {
            break start;
        }
        statements.push(parser.statement());
    };
    let Parser { names, findings, cursor, .. } = parser;
    (StatementBlock::new(statements, names, findings, cursor.seen), len)
}

struct Parser<'a> {
    text: &'a str,
    flavor: Flavor,
    cursor: Cursor<'a>,
    vars: FxHashMap<&'a str, Var>,
    names: Vec<Arc<str>>,
    findings: Vec<Finding>,
    current: Current,
}

/// The statement being read.
#[derive(Default)]
struct Current {
    builder: Builder,
    places: Vec<Place>,
    /// The finished subformulas that wait for an operator, as indices into `places`.
    operands: Vec<usize>,
    start: usize,
    indent: usize,
    errors: usize,
    quiet: bool,
    /// Known once the keyword has been passed.
    kind: Option<Kind>,
    is_continued: bool,
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Parsed {
        let first = self.cursor.next;
        self.current = Current {
            start: first.span.start,
            indent: first.indent().unwrap_or(0),
            ..Current::default()
        };
        // Junk at the start of a line must not hide the label or keyword after it.
        while self.cursor.next.token == Token::Bad && self.cursor.after.line_start.is_none() {
            self.unexpected();
        }
        let mut label = self.label();
        let has_turnstile = self.cursor.next.token == Token::Turnstile;
        let (kind, keyword) = self.keyword();
        self.current.kind = Some(kind);
        if kind == Kind::Goal && label.is_none() && self.cursor.next.line_start.is_none() {
            label = self.label();
        }
        if kind == Kind::Order {
            self.order();
        } else {
            self.expression();
        }
        let formula = std::mem::take(&mut self.current.builder).finish();
        let span = Span::new(first.span.start, self.cursor.last.end);
        if self.flavor == Flavor::Formula && self.slice(span) == "goal" {
            self.bare_goal(span);
        }
        self.ambiguous_implications(&formula);
        let places = std::mem::take(&mut self.current.places).into();
        let (broken, is_continued) = (self.current.errors > 0, self.current.is_continued);
        if is_continued && self.cursor.next.token == Token::Comma {
            self.cursor.bump();
        }
        Parsed { kind, span, keyword, label, formula, places, broken, has_turnstile, is_continued }
    }

    fn at_label(&self) -> bool {
        let Cursor { next, after, .. } = self.cursor;
        matches!(next.token, Token::Name | Token::Number | Token::Const(_))
            && after.token == Token::Colon
            && after.line_start.is_none()
    }

    /// `goal` and `order` are ordinary names unless what they introduce follows on their line.
    fn at_keyword(&self) -> Option<Kind> {
        let Cursor { next, after, .. } = self.cursor;
        let introduces = after.line_start.is_none()
            && (after.starts_operand() || matches!(after.token, Token::Colon | Token::Bad));
        match self.slice(next.span) {
            _ if next.token == Token::Turnstile => Some(Kind::Goal),
            _ if self.flavor == Flavor::Limboole || !introduces => None,
            "goal" => Some(Kind::Goal),
            "order" => Some(Kind::Order),
            _ => None,
        }
    }

    fn label(&mut self) -> Option<Span> {
        (self.at_label() && self.at_keyword().is_none()).then(|| {
            let name = self.cursor.bump().span;
            self.cursor.bump();
            name
        })
    }

    fn keyword(&mut self) -> (Kind, Option<Span>) {
        let Some(kind) = self.at_keyword() else { return (Kind::Premise, None) };
        let keyword = self.cursor.bump();
        if self.cursor.next.token == Token::Colon && keyword.token != Token::Turnstile {
            self.cursor.bump();
        }
        (kind, Some(keyword.span))
    }

    /// Whether the next token belongs to a new statement, or there is none.
    fn at_boundary(&self, operand_due: bool, bracketed: bool) -> bool {
        let next = self.cursor.next;
        let Some(indent) = next.indent().filter(|_| self.flavor == Flavor::Formula) else {
            return next.token == Token::End;
        };
        match next.token {
            Token::End => true,
            _ if self.at_label() || self.at_keyword().is_some() => true,
            Token::Binary(_) => false,
            _ if operand_due => false,
            // The bad token may have been an operator.
            _ if bracketed && self.cursor.last.token == Token::Bad => false,
            // A forgotten closing bracket must not swallow the rest of the file.
            _ if bracketed => next.starts_operand() && indent <= self.current.indent,
            _ => true,
        }
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    fn atom(&mut self, lexeme: Lexeme) {
        let symbol = match lexeme.token {
            Token::Name => Symbol::Var(self.var(lexeme.span)),
            token => Symbol::Const(token != Token::Const(false)),
        };
        self.node(symbol, lexeme.span);
    }

    fn var(&mut self, span: Span) -> Var {
        let name = self.slice(span);
        *self.vars.entry(name).or_insert_with(|| {
            self.names.push(name.into());
            Var::from_index(self.names.len() - 1)
        })
    }

    /// Stands in for an operand that is missing, so that the tree stays whole.
    fn placeholder(&mut self) {
        let at = self.cursor.last.span.end.max(self.current.start);
        self.node(Symbol::Const(true), Span::empty(at));
    }

    /// Adds a node whose own token is `token`, over the operands that `symbol` takes.
    fn node(&mut self, symbol: Symbol, token: Span) {
        let Current { builder, places, operands, .. } = &mut self.current;
        let mut operand = || places[operands.pop().expect("operands come first")].outer();
        let span = match symbol {
            Symbol::Const(_) | Symbol::Var(_) => token,
            Symbol::Not => Span::new(token.start, operand().end),
            Symbol::Binary(_) => {
                let end = operand().end;
                Span::new(operand().start, end)
            }
        };
        builder.push(symbol);
        operands.push(places.len());
        places.push(Place::new(token, span));
    }

    /// The place of the last finished subformula.
    fn last_place(&mut self) -> &mut Place {
        self.current.places.last_mut().expect("an operand was read")
    }
}

impl Block for StatementBlock {
    type State = Flavor;
    type Totals = Totals;

    fn parse(text: &str, flavor: &Flavor, at_least: usize) -> (StatementBlock, usize, Flavor) {
        let (block, len) = parse_block(text, *flavor, at_least);
        (block, len, *flavor)
    }

    fn totals(&self) -> Totals {
        self.totals
    }
}
