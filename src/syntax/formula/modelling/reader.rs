//! Reads indices, binders and bounds by recursive descent. It stops at the first mistake.

use std::sync::Arc;

use super::expr::{Atom, Binder, Clause, Expr, ExprKind, Operator, Precedence, Referent, closer};
use super::lexer::{Token, Tokens, tokens};
use super::mistakes::past_limit;
use super::value::{Element, Value};
use crate::logic::words::{shortened, visible};
use crate::syntax::formula::commands::plain_name;
use crate::syntax::{Code, Finding, Severity, Span};

/// Expressions and binders are walked recursively, so both are kept shallow.
const MAX_DEPTH: usize = 100;
const MAX_CLAUSES: usize = 20;

type Read<T> = Result<T, Box<Finding>>;

pub(crate) struct Reader<'a> {
    /// From the start of the statement.
    text: &'a str,
    tokens: Tokens<'a>,
    next: (Token, Span),
    /// The indentation of the next token, if it is the first of its line.
    next_indent: Option<usize>,
    last: Span,
    statement_indent: usize,
    brackets: usize,
    depth: usize,
    comments_after_values: Vec<Span>,
}

impl<'a> Reader<'a> {
    /// Reads on after the token `last` of the statement that `text` starts with.
    pub(crate) fn after(text: &'a str, last: Span, statement_indent: usize) -> Reader<'a> {
        let mut reader = Reader {
            text,
            tokens: tokens(text, last.end),
            next: (Token::End, last),
            next_indent: None,
            last,
            statement_indent,
            brackets: 0,
            depth: 0,
            comments_after_values: Vec::new(),
        };
        reader.bump();
        reader
    }

    /// The last token that has been read.
    pub(crate) fn last(&self) -> Span {
        self.last
    }

    /// The indices after the name `head`, which was the last token.
    pub(crate) fn atom(&mut self, head: Arc<str>) -> Read<Atom> {
        let mut atom = Atom::plain(head, self.last);
        while let Token::Open(open) = self.next.0
            && self.next.1.start == self.last.end
            && (open != '{' || atom.groups.is_empty())
        {
            let indices = self.listed(open, Precedence::Sum, "an index").map_err(|mut error| {
                if open == '(' && error.code == Code::Syntax {
                    let head = shortened(&atom.head, 40);
                    error.message += &format!(" `{head}(…)` is one variable, with indices.");
                }
                error
            })?;
            if indices.is_empty() {
                return Err(mistake(self.last, "An index is missing in these brackets."));
            }
            atom.groups.push((open, indices));
        }
        atom.primes = self.text[self.last.end..].bytes().take_while(|&byte| byte == b'\'').count();
        self.last.end += atom.primes;
        atom.span.end = self.last.end;
        Ok(atom)
    }

    /// The name after `let`.
    pub(crate) fn let_name(&mut self) -> Read<Binder> {
        self.binder("a name")
    }

    /// `= VALUE`, to the end of the statement.
    pub(crate) fn let_value(&mut self) -> Read<Expr> {
        self.expect(Token::Operator(Operator::Equal), "`=` and a value")?;
        self.value_to_line_end()
    }

    pub(super) fn value_to_line_end(&mut self) -> Read<Expr> {
        let value = self.expression(Precedence::Or, "a value")?;
        let is_full_stop = self.slice(self.next.1) == ".";
        if self.next_indent.is_none() && self.next.0 != Token::End && !is_full_stop {
            return Err(self.expected("the end of the line"));
        }
        Ok(value)
    }

    /// The comments that stand where an arithmetic operator could.
    pub(crate) fn comments_after_values(&self) -> &[Span] {
        &self.comments_after_values
    }

    /// The number that a count starts with.
    pub(crate) fn bound(&mut self) -> Read<Expr> {
        self.brackets += 1;
        let bound = self.expression(Precedence::Sum, "the number to compare the count with")?;
        if !matches!(self.peek(), Token::Comma | Token::Close(')')) {
            let mut error = self.expected("`,`");
            error.message += " A count starts with its number, as in `atmost(1, a, b, c)`.";
            return Err(error);
        }
        Ok(bound)
    }

    /// What follows `for`, and the colon after that.
    pub(crate) fn statement_clauses(&mut self, clauses: &mut Vec<Clause>) -> Read<()> {
        self.clauses(clauses)?;
        self.expect(Token::Colon, "`:` and a formula")
    }

    /// What follows `for`. A comma that no binder follows is left to the argument list.
    pub(crate) fn clauses(&mut self, clauses: &mut Vec<Clause>) -> Read<()> {
        clauses.push(self.bind()?);
        loop {
            if clauses.len() > MAX_CLAUSES {
                return Err(past_limit(
                    self.last,
                    &format!("{MAX_CLAUSES} binders and conditions"),
                ));
            }
            clauses.push(match self.peek() {
                Token::If => {
                    self.bump();
                    Clause::If(self.expression(Precedence::Or, "a condition")?)
                }
                token
                    if token == Token::For || (token == Token::Comma && self.binder_follows()) =>
                {
                    self.bump();
                    self.bind()?
                }
                _ => return Ok(()),
            });
        }
    }

    fn binder_follows(&self) -> bool {
        let ahead = self.tokens.clone().map(|(token, _)| token);
        let mut ahead = ahead.skip_while(|token| matches!(token, Token::Newline | Token::Comment));
        let starts = match ahead.next() {
            Some(Token::Open('(')) => {
                let end = ahead.find(|token| !matches!(token, Token::Name | Token::Comma));
                end == Some(Token::Close(')'))
            }
            first => first == Some(Token::Name),
        };
        starts && ahead.next() == Some(Token::Operator(Operator::In))
    }

    fn bind(&mut self) -> Read<Clause> {
        let is_tuple = self.eat(Token::Open('('));
        let mut binders = vec![self.binder("a name to bind")?];
        while is_tuple && !self.eat(Token::Close(')')) {
            self.expect(Token::Comma, "`,` or `)`")?;
            binders.push(self.binder("a name to bind")?);
        }
        self.expect(Token::Operator(Operator::In), "`in` and a range or a set")?;
        Ok(Clause::Bind(binders, self.expression(Precedence::Range, "a range or a set")?))
    }

    fn binder(&mut self, wanted: &str) -> Read<Binder> {
        self.expect(Token::Name, wanted)?;
        Ok(Binder { name: plain_name(self.slice(self.last)).into(), span: self.last })
    }

    /// An expression whose operators bind at least as tightly as `loosest`.
    fn expression(&mut self, loosest: Precedence, wanted: &str) -> Read<Expr> {
        let depth = self.depth;
        self.deepen()?;
        let mut left = self.operand(wanted)?;
        let mut has_compared = false;
        while let Some((operator, negated)) =
            self.operator().filter(|it| it.0.precedence() >= loosest)
        {
            self.deepen()?;
            let is_comparison = operator.precedence() == Precedence::Comparison;
            if std::mem::replace(&mut has_compared, is_comparison) && is_comparison {
                let message =
                    "Comparisons do not chain: write `1 <= i and i <= N`, or `i in 1..N`.";
                return Err(mistake(self.next.1, message));
            }
            (0..=usize::from(negated)).for_each(|_| self.bump());
            let right = self.expression(tighter(operator.precedence()), "a value")?;
            let span = Span::new(left.span.start, self.last.end);
            left = Expr { span, kind: ExprKind::Binary(operator, Box::new([left, right])) };
            if negated {
                left = Expr { span, kind: ExprKind::Not(left.into()) };
            }
        }
        self.depth = depth;
        Ok(left)
    }

    /// The operator that comes next, and whether it is the `in` of `not in`.
    fn operator(&self) -> Option<(Operator, bool)> {
        let is_in = |(token, _)| token == Token::Operator(Operator::In);
        match self.peek() {
            // A line that starts with `-` is a formula of its own.
            _ if self.next_indent.is_some()
                && self.brackets == 0
                && self.slice(self.next.1) == "-" =>
            {
                None
            }
            Token::Operator(operator) => Some((operator, false)),
            Token::Not
                if self.next_indent.is_none() && self.tokens.clone().next().is_some_and(is_in) =>
            {
                Some((Operator::In, true))
            }
            _ => None,
        }
    }

    fn operand(&mut self, wanted: &str) -> Read<Expr> {
        let (token, span) = (self.peek(), self.next.1);
        let kind = match token {
            Token::Integer => {
                self.bump();
                let too_large = |_| past_limit(self.last, "18 digits in a number");
                ExprKind::Literal(Value::integer(self.slice(span).parse().map_err(too_large)?))
            }
            Token::Name => {
                self.bump();
                ExprKind::Name(plain_name(self.slice(span)).into(), Referent::Symbol)
            }
            Token::Not => {
                self.bump();
                ExprKind::Not(self.expression(Precedence::Not, "a condition")?.into())
            }
            Token::Operator(Operator::Subtract) => {
                self.bump();
                let operand = self.expression(Precedence::Sign, "a number")?;
                match operand.kind {
                    ExprKind::Literal(Value::Element(Element::Integer(number))) => {
                        ExprKind::Literal(Value::integer(-number))
                    }
                    _ => ExprKind::Negative(operand.into()),
                }
            }
            Token::Open('{') => ExprKind::Set(self.listed('{', Precedence::Range, "an element")?),
            Token::Open('(') => {
                let mut parts = self.listed('(', Precedence::Or, "a value")?;
                match parts.len() {
                    0 => return Err(mistake(self.last, "A value is missing in these brackets.")),
                    1 => parts.remove(0).kind,
                    _ => ExprKind::Tuple(parts),
                }
            }
            _ => return Err(self.expected(wanted)),
        };
        let ends_line = self.next_indent.is_some() || self.next.0 == Token::End;
        if ends_line
            && !matches!(kind, ExprKind::Set(_) | ExprKind::Tuple(_))
            && let Some((Token::Comment, comment)) = tokens(self.text, self.last.end).next()
            && self.comments_after_values.last() != Some(&comment)
        {
            self.comments_after_values.push(comment);
        }
        Ok(Expr { span: Span::new(span.start, self.last.end), kind })
    }

    /// What stands between the next token, which is `open`, and its closing bracket.
    fn listed(&mut self, open: char, loosest: Precedence, item: &str) -> Read<Vec<Expr>> {
        let (close, mut items) = (Token::Close(closer(open)), Vec::new());
        self.bump();
        self.brackets += 1;
        while !self.eat(close) {
            let (start, is_set) = (self.next.1.start, loosest == Precedence::Range);
            items.push(if is_set && self.eat(Token::Operator(Operator::Multiply)) {
                let kind = ExprKind::Elements(self.expression(loosest, "a range or a set")?.into());
                Expr { span: Span::new(start, self.last.end), kind }
            } else {
                self.expression(loosest, item)?
            });
            if self.peek() != close {
                self.expect(Token::Comma, &format!("`,` or `{}`", closer(open)))?;
            }
            // Only a set, which may be written a line for each element, takes a last comma.
            if self.peek() == close && self.slice(self.last) == "," && !is_set {
                return Err(self.expected(item));
            }
        }
        self.brackets -= 1;
        Ok(items)
    }

    /// Outside brackets, only an indented line carries the statement on.
    fn peek(&self) -> Token {
        let is_outdented = self.next_indent.is_some_and(|indent| indent <= self.statement_indent);
        if is_outdented && self.brackets == 0 { Token::End } else { self.next.0 }
    }

    fn bump(&mut self) {
        let mut line_start = None;
        self.last = self.next.1;
        self.next = loop {
            match self.tokens.next().unwrap_or((Token::End, Span::empty(self.text.len()))) {
                (Token::Newline, span) => line_start = Some(span.end),
                (Token::Comment, _) => {}
                found => break found,
            }
        };
        self.next_indent = line_start.map(|start| self.next.1.start - start);
    }

    fn eat(&mut self, token: Token) -> bool {
        let is_next = self.peek() == token;
        if is_next {
            self.bump();
        }
        is_next
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Read<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    /// A later line may be another statement, so the error never stands there.
    fn expected(&self, wanted: &str) -> Box<Finding> {
        let quoted = |span| visible(&shortened(self.slice(span), 40));
        if self.next_indent.is_some() || self.next.0 == Token::End {
            mistake(self.last, format!("After `{}` comes {wanted}.", quoted(self.last)))
        } else {
            let found = quoted(self.next.1);
            mistake(self.next.1, format!("`{found}` stands where {wanted} belongs."))
        }
    }

    fn deepen(&mut self) -> Read<()> {
        self.depth += 1;
        match self.depth > MAX_DEPTH {
            true => Err(past_limit(self.last, &format!("{MAX_DEPTH} levels in an expression"))),
            false => Ok(()),
        }
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }
}

fn tighter(precedence: Precedence) -> Precedence {
    match precedence {
        Precedence::Or => Precedence::And,
        Precedence::And => Precedence::Not,
        Precedence::Not | Precedence::Comparison => Precedence::Range,
        Precedence::Range => Precedence::Sum,
        Precedence::Sum => Precedence::Product,
        Precedence::Product | Precedence::Sign => Precedence::Sign,
    }
}

fn mistake(span: Span, message: impl Into<String>) -> Box<Finding> {
    Finding::new(Code::Syntax, Severity::Error, span, message).into()
}
