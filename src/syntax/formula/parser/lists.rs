//! What is written as a list: clause sets such as `[[a,-b];[c]]` and `{{a, -b}, {c}}`, and the atom
//! ordering.

use rustc_hash::FxHashSet;

use super::super::commands::plain_name;
use super::super::names::has_indices;
use super::super::place::SetStyle;
use super::super::token::capital_operator;
use super::errors::syntax;
use super::{Parser, Token};
use crate::logic::formula::{Op, Symbol};
use crate::syntax::Span;

/// The grammar of one kind of list.
struct List<'a> {
    /// What joins the items in the tree.
    op: Op,
    separators: &'static [Token],
    /// Reads an item, if one starts here.
    item: fn(&mut Parser<'a>, bool) -> bool,
    /// Shown when something else stands in the list.
    advice: &'static str,
}

impl<'a> Parser<'a> {
    /// Whether the next token is a bracket that starts a clause set. Otherwise such a bracket
    /// groups, as in `[[p & q] -> r] | s`. What is neither counts as a set, for the advice on sets.
    pub(super) fn at_clause_set(&self) -> bool {
        let open = self.cursor.next.token;
        let Some(close) = open.closer().filter(|_| open != Token::Open) else { return false };
        let ahead = self.flavor.tokens_from(self.text, self.cursor.next.span.end);
        let is_skipped =
            |token| matches!(token, Token::Newline | Token::Comment | Token::Markup | Token::Bad);
        let mut ahead = ahead.filter(|&(token, _)| !is_skipped(token)).peekable();
        let is_nested = ahead.next_if(|it| it.0 == open).is_some();
        if ahead.next_if(|it| it.0 == close).is_some() {
            return true;
        }
        while ahead.next_if(|it| it.0 == Token::Not || self.slice(it.1) == "NOT").is_some() {}
        let head = match ahead.next() {
            Some((Token::Name | Token::Number | Token::Const(_), head)) => head,
            Some((token, _)) => return token == Token::Comma || token == close,
            None => return false,
        };
        let mut end = head.end;
        while has_indices(self.slice(head), &self.text[end..]) {
            let Some(len) = bracket_length(&self.text[end..]) else { return false };
            end += len;
        }
        let mut ahead = ahead.skip_while(|it| it.1.start < end);
        let is_operator = |(token, span): (Token, Span)| {
            token.is_infix() || capital_operator(self.slice(span)).is_some()
        };
        match ahead.next() {
            Some((Token::Comma | Token::Semicolon, _)) => true,
            Some((token, _)) if token == close => {
                is_nested && !ahead.next().is_some_and(is_operator)
            }
            next => is_nested && !next.is_some_and(is_operator),
        }
    }

    pub(super) fn clause_set(&mut self) {
        let (first, open) = (self.current.places.len(), self.cursor.next);
        let (style, advice) = match self.slice(open.span) {
            _ if open.token == Token::OpenSquare => (
                SetStyle::Square,
                "A clause set is written like `[[a,-b];[c]]`. A list of formulas needs no brackets.",
            ),
            "{" => (
                SetStyle::Curly,
                "A clause set is written like `{{a, -b}, {c}}`. A list of formulas needs no brackets.",
            ),
            _ => {
                (SetStyle::Latex, "A clause set is written like `\\{\\{a, \\neg b\\}, \\{c\\}\\}`.")
            }
        };
        let separators = &[Token::Semicolon, Token::Comma];
        if self.list(&List { op: Op::And, separators, item: Parser::listed_clause, advice }) > 0 {
            self.current.places[first..].iter_mut().for_each(|place| place.set = Some(style));
        } else if style != SetStyle::Square {
            let message =
                "`{}` may be the empty clause or a set of no clauses: write `□` or `true`.";
            let span = self.last_place().outer();
            self.stumble(|_| syntax(span, message));
        }
    }

    fn listed_clause(&mut self, read: bool) -> bool {
        let next = self.cursor.next;
        let is_empty_clause = matches!(self.slice(next.span), "□" | "\\Box" | "\\square");
        let starts = matches!(next.token, Token::OpenSquare | Token::OpenCurly);
        if is_empty_clause && read {
            self.cursor.bump();
            self.node(Symbol::Const(false), next.span);
        } else if starts && read {
            let advice = "A clause lists literals, like `[a,-b]`.";
            let separators = &[Token::Comma];
            self.list(&List { op: Op::Or, separators, item: Parser::listed_literal, advice });
            // A clause that is replaced takes its brackets along, unlike the set around it.
            self.last_place().absorb_brackets();
        }
        starts || is_empty_clause
    }

    fn listed_literal(&mut self, read: bool) -> bool {
        let negated =
            self.cursor.next.token == Token::Not && self.cursor.after.token == Token::Name;
        if negated && read {
            let sign = self.cursor.bump().span;
            if !self.listed_name(true) {
                self.out_of_place("A clause lists literals, like `[a,-b]`.");
                self.placeholder();
            }
            self.node(Symbol::Not, sign);
        }
        negated || self.listed_name(read)
    }

    fn listed_name(&mut self, read: bool) -> bool {
        let starts = self.cursor.next.token == Token::Name && self.at_call().is_none();
        if starts && read {
            self.variable();
        }
        starts
    }

    /// The names become a chain of ands, so that they are found like any other occurrence.
    pub(super) fn order(&mut self) {
        let advice = "An ordering is written like `order a > b > c` or `order [a,b,c]`.";
        let bracketed = self.cursor.next.token == Token::OpenSquare;
        let separators: &[Token] = if bracketed { &[Token::Comma] } else { &[Token::Greater] };
        self.list(&List { op: Op::And, separators, item: Parser::listed_name, advice });
        while !self.at_boundary(false, false) {
            self.out_of_place(advice);
        }
        let mut seen = FxHashSet::default();
        let tokens: Vec<Span> = self.current.places.iter().map(|place| place.token()).collect();
        for token in tokens {
            let word = plain_name(self.slice(token));
            if self.flavor.is_name(&word) && !seen.insert(word) {
                self.ordered_twice(token);
            }
        }
    }

    /// Reads a list, with its brackets if it starts with one, and counts its items.
    fn list(&mut self, list: &List<'a>) -> usize {
        let closer = self.cursor.next.token.closer().filter(|&closer| closer != Token::Close);
        let open = closer.map(|_| self.cursor.bump().span);
        let (start, mut count, mut separator) = (self.cursor.last.span.end, 0, None);
        loop {
            let (next, item_due) = (self.cursor.next, count == 0 || separator.is_some());
            let closes = Some(next.token) == closer;
            let goes_on = separator.is_some() || (count == 0 && self.cursor.last.span.end == start);
            if closes || self.current.is_abandoned || self.at_boundary(goes_on, open.is_some()) {
                if separator.is_some() {
                    self.missing_operand();
                }
                match open {
                    Some(_) if closes => _ = self.cursor.bump(),
                    Some(open) => self.unclosed(open),
                    None => {}
                }
                break;
            }
            if !item_due && list.separators.contains(&next.token) {
                separator = Some(self.cursor.bump().span);
            } else if (list.item)(self, false) {
                if !item_due {
                    self.missing_separator(list.advice);
                } else if list.separators.contains(&self.cursor.last.token) {
                    self.current.quiet = false;
                }
                (list.item)(self, true);
                if count > 0 {
                    let token = separator.take().unwrap_or(Span::empty(next.span.start));
                    self.node(Symbol::Binary(list.op), token);
                }
                count += 1;
            } else {
                self.out_of_place(list.advice);
            }
        }
        let end = self.cursor.last.span.end;
        let whole = open.map(|open| Span::new(open.start, end));
        if count == 0 {
            self.node(Symbol::Const(list.op == Op::And), whole.unwrap_or(Span::empty(end)));
        }
        if let Some(whole) = whole {
            self.last_place().set_outer(whole);
        }
        count
    }
}

/// The length of the brackets that `text` starts with, if they close on their line.
pub(crate) fn bracket_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut line = text.bytes().take_while(|byte| !b"\r\n".contains(byte));
    let last = line.position(|byte| {
        depth += i32::from(b"([{".contains(&byte)) - i32::from(b")]}".contains(&byte));
        depth == 0
    });
    Some(last? + 1)
}
