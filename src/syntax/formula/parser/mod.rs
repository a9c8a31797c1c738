//! The statement parser. It keeps its own stacks, so nesting costs no call stack.
//!
//! A statement ends at a line ending, unless a bracket is open, an operand is due, or the next
//! line starts with a binary operator. After an error the parser stays quiet until an operand
//! stands where one belongs, which is how one bad token gives one error.

mod algebra;
mod calls;
mod chains;
mod cursor;
mod errors;
mod expression;
mod latex_signs;
mod lists;
mod look_alikes;
mod sequent;
mod templates;

pub(crate) use algebra::{algebra_in_indices, primed_name};
use cursor::Cursor;
pub(super) use lists::bracket_length;
pub(super) use sequent::is_negations;

use super::block::{Parsed, StatementBlock, Totals};
use super::commands::DELIMITERS;
use super::enumerator::word_of;
use super::modelling::{Draft, LetNames};
use super::name_table::NameTable;
use super::place::Place;
use super::token::capital_operator;
use super::{Flavor, Kind, Token};
use crate::logic::formula::{Builder, Symbol};
use crate::syntax::blocks::Block;
use crate::syntax::{Finding, Span};

/// The deepest that brackets may nest.
pub const MAX_NESTING: usize = 10_000;

/// What the text before a statement tells its parser.
#[derive(Clone, PartialEq)]
pub(super) struct FormulaState {
    pub flavor: Flavor,
    /// The `let` names decide whether `q[N]` is a template, or a variable with the symbol `N` as index.
    pub lets: LetNames,
}

/// See [`Block::parse`].
fn parse_block(
    text: &str,
    FormulaState { flavor, lets }: FormulaState,
    at_least: usize,
) -> (StatementBlock, usize, FormulaState) {
    let mut parser = Parser {
        text,
        flavor,
        lets,
        cursor: Cursor::new(text, flavor),
        vars: NameTable::default(),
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
        statements.extend(parser.statement_or_conclusion());
    };
    let Parser { vars, findings, cursor, lets, .. } = parser;
    let block = StatementBlock::new(statements, vars.into_names(), findings, cursor.seen);
    (block, len, FormulaState { flavor, lets })
}

struct Parser<'a> {
    text: &'a str,
    flavor: Flavor,
    lets: LetNames,
    cursor: Cursor<'a>,
    vars: NameTable,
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
    /// After some errors the rest of the statement is skipped.
    is_abandoned: bool,
    draft: Draft,
    regions: Vec<Span>,
    /// The nodes that `>>` and `<<` have made.
    shifts: Vec<usize>,
    /// How many nodes are copies, made for calls such as `If`.
    copied: usize,
    /// Known once the keyword has been passed.
    kind: Option<Kind>,
    is_continued: bool,
}

impl<'a> Parser<'a> {
    /// An inference bar belongs to the statement below it. Without one, there is only an error.
    fn statement_or_conclusion(&mut self) -> Option<Parsed> {
        if self.cursor.next.token != Token::Bar {
            return Some(self.statement(Kind::Premise));
        }
        let (bar, is_alone) = self.inference_bar();
        if matches!(self.cursor.next.token, Token::Bar | Token::End) {
            return None;
        }
        let below = self.statement(Kind::Goal);
        let is_conclusion = is_alone && below.kind == Kind::Goal;
        if is_alone && !is_conclusion {
            self.missing_conclusion(bar);
        }
        Some(Parsed {
            span: Span::new(bar.start, below.span.end),
            keyword: below.keyword.or(Some(bar)),
            bar: is_conclusion.then_some(bar),
            has_turnstile: is_conclusion,
            ..below
        })
    }

    /// `unmarked` is its kind if it has no keyword.
    fn statement(&mut self, unmarked: Kind) -> Parsed {
        let (first, earlier_findings) = (self.cursor.next, self.findings.len());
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
        let (kind, keyword) = self.keyword(unmarked);
        self.current.kind = Some(kind);
        if kind == Kind::Goal && label.is_none() && self.cursor.next.line_start.is_none() {
            label = self.label();
        }
        let (body_start, mut template) = (self.cursor.next.span.start, None);
        match kind {
            Kind::Let => template = self.definition(),
            Kind::Order => self.order(),
            Kind::Premise | Kind::Goal => {
                self.binders();
                self.expression();
            }
        }
        let span = Span::new(first.span.start, self.cursor.last.end);
        let is_modelled = !self.current.draft.clauses.is_empty() || kind == Kind::Let;
        let template = template.or_else(|| self.compile(span)).map(|it| Box::new((span.start, it)));
        let formula = std::mem::take(&mut self.current.builder).finish();
        if self.flavor == Flavor::Formula && self.slice(span) == "goal" {
            self.bare_goal(span);
        }
        if self.current.errors > 0 && !is_modelled && self.flavor == Flavor::Formula {
            let is_in_sequent = self.current.is_continued || first.line_start.is_none();
            let body = Span::new(body_start.min(span.end), span.end);
            self.boolean_algebra(body, is_in_sequent, earlier_findings);
        }
        if self.flavor == Flavor::Formula {
            self.latex_signs(span, first.is_delimited, earlier_findings);
        }
        if self.current.errors > 0 {
            self.operator_as_comment(earlier_findings);
        }
        self.shifts(&formula);
        self.ambiguous_chains(&formula);
        let places = std::mem::take(&mut self.current.places).into();
        let (broken, is_continued) = (self.current.errors > 0, self.current.is_continued);
        if is_continued && self.cursor.next.token == Token::Comma {
            self.cursor.bump();
        }
        Parsed {
            kind,
            span: self.with_delimiters(span),
            keyword,
            label,
            formula,
            template: template.filter(|_| !broken || kind == Kind::Let),
            regions: std::mem::take(&mut self.current.regions).into(),
            names_end: self.vars.names().len(),
            places,
            broken,
            has_turnstile,
            bar: None,
            is_continued,
        }
    }

    /// A statement that is all of a `$…$` includes the signs, so that they go when it goes.
    fn with_delimiters(&self, span: Span) -> Span {
        let before = self.text[..span.start].trim_end_matches([' ', '\t']);
        let after = self.text[span.end..].trim_start_matches([' ', '\t']);
        let Some((open, close)) = DELIMITERS.into_iter().find(|it| after.starts_with(it.1)) else {
            return span;
        };
        let end = self.text.len() - after.len() + close.len();
        match before.strip_suffix(open) {
            Some(outside) => Span::new(outside.len(), end),
            None if self.slice(span).contains(open) => Span::new(span.start, end),
            None => span,
        }
    }

    /// Whether nothing of the statement has been read, so that it cannot end here.
    fn at_start(&self) -> bool {
        self.cursor.next.span.start == self.current.start
    }

    fn at_label(&self) -> bool {
        let Cursor { next, after, .. } = self.cursor;
        let is_word = matches!(next.token, Token::Name | Token::Number | Token::Const(_));
        next.token == Token::Enumerator
            || (is_word && after.token == Token::Colon && after.line_start.is_none())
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
            "let" if self.name_follows() => Some(Kind::Let),
            _ => None,
        }
    }

    /// Whether the token after the next one is a name, and no operator such as `AND`.
    fn name_follows(&self) -> bool {
        let after = self.cursor.after;
        after.token == Token::Name && capital_operator(self.slice(after.span)).is_none()
    }

    fn label(&mut self) -> Option<Span> {
        (self.at_label() && self.at_keyword().is_none()).then(|| {
            let name = self.cursor.bump();
            if name.token == Token::Enumerator {
                return word_of(self.slice(name.span)).shifted(name.span.start);
            }
            self.cursor.bump();
            name.span
        })
    }

    fn keyword(&mut self, unmarked: Kind) -> (Kind, Option<Span>) {
        let Some(kind) = self.at_keyword() else { return (unmarked, None) };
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
            Token::Bar => !operand_due,
            _ if self.at_label() || self.at_keyword().is_some() => true,
            token if token.is_infix() => false,
            _ if !bracketed && self.at_for() && indent <= self.current.indent => true,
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
    type State = FormulaState;
    type Totals = Totals;

    fn parse(
        text: &str,
        state: &FormulaState,
        at_least: usize,
    ) -> (StatementBlock, usize, FormulaState) {
        parse_block(text, state.clone(), at_least)
    }

    fn totals(&self) -> Totals {
        self.totals
    }
}
