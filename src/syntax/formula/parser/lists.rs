//! What is written as a list: clause sets such as `[[a,-b];[c]]`, and the atom ordering.

use rustc_hash::FxHashSet;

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
    pub(super) fn clause_set(&mut self) {
        let first = self.current.places.len();
        let advice = "A clause set is written like `[[a,-b];[c]]`.";
        let separators = &[Token::Semicolon, Token::Comma];
        if self.list(&List { op: Op::And, separators, item: Parser::listed_clause, advice }) > 0 {
            self.current.places[first..].iter_mut().for_each(|place| place.in_set = true);
        }
    }

    fn listed_clause(&mut self, read: bool) -> bool {
        let starts = self.cursor.next.token == Token::OpenSquare;
        if starts && read {
            let advice = "A clause lists literals, like `[a,-b]`.";
            let separators = &[Token::Comma];
            self.list(&List { op: Op::Or, separators, item: Parser::listed_literal, advice });
            // A clause that is replaced takes its brackets along, unlike the set around it.
            self.last_place().absorb_brackets();
        }
        starts
    }

    fn listed_literal(&mut self, read: bool) -> bool {
        let negated =
            self.cursor.next.token == Token::Not && self.cursor.after.token == Token::Name;
        if negated && read {
            let sign = self.cursor.bump().span;
            self.listed_name(true);
            self.node(Symbol::Not, sign);
        }
        negated || self.listed_name(read)
    }

    fn listed_name(&mut self, read: bool) -> bool {
        let starts = self.cursor.next.token == Token::Name;
        if starts && read {
            let name = self.cursor.bump();
            self.atom(name);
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
            let word = self.slice(token);
            if self.flavor.is_name(word) && !seen.insert(word) {
                self.ordered_twice(token);
            }
        }
    }

    /// Reads a list, with its square brackets if it starts with one, and counts its items.
    fn list(&mut self, list: &List<'a>) -> usize {
        let open = (self.cursor.next.token == Token::OpenSquare).then(|| self.cursor.bump().span);
        let (start, mut count, mut separator) = (self.cursor.last.span.end, 0, None);
        loop {
            let (next, item_due) = (self.cursor.next, count == 0 || separator.is_some());
            let closes = next.token == Token::CloseSquare && open.is_some();
            let goes_on = separator.is_some() || (count == 0 && self.cursor.last.span.end == start);
            if closes || self.at_boundary(goes_on, open.is_some()) {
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
