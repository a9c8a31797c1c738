//! Calls such as `And(a, b, c)` and `any(x[i] for i in 1..3)`, which become ordinary operators.

use super::super::functions::Function;
use super::super::modelling::{AggregateKind, Clause, DraftAggregate, Expr, MAX_AGGREGATE_NESTING};
use super::super::place::{Place, Role};
use super::super::token::capital_operator;
use super::errors::syntax;
use super::{Flavor, Parser, Token};
use crate::logic::formula::{NodeId, Op, Relation, Symbol};
use crate::logic::words::grouped;
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// `If` and `Equivalent` repeat their arguments, which doubles them with each level of nesting.
const MAX_COPIED: usize = 1_000_000;

/// A call whose closing bracket has not come yet.
pub(super) struct Call {
    function: Function,
    name: Span,
    bound: Option<Expr>,
    /// The root of each finished argument, and what follows its `for`.
    arguments: Vec<(NodeId, Vec<Clause>)>,
    /// What follows the `for` of the argument being read.
    clauses: Vec<Clause>,
}

impl Call {
    pub(super) fn is_aggregate(&self) -> bool {
        matches!(self.function, Function::Aggregate(_))
    }
}

impl Parser<'_> {
    pub(super) fn at_call(&self) -> Option<Function> {
        let (next, after) = (self.cursor.next, self.cursor.after);
        let has_bracket = after.token == Token::Open && after.line_start.is_none();
        let name = (has_bracket && self.flavor == Flavor::Formula).then(|| self.slice(next.span));
        Function::named(name?)
    }

    /// Reads up to the first argument. `aggregates` is the number of those that are open.
    pub(super) fn open_call(&mut self, function: Function, aggregates: usize) -> Option<Call> {
        let name = self.cursor.bump().span;
        self.cursor.bump();
        let (mut bound, word) = (None, self.slice(name));
        match function {
            Function::Unknown => self.abandon(unknown_call(word, name)),
            Function::Aggregate(_) if aggregates == MAX_AGGREGATE_NESTING => {
                let message =
                    format!("Aggregates nest deeper than the limit of {MAX_AGGREGATE_NESTING}.");
                self.abandon(Finding::new(Code::Limit, Severity::Error, name, message));
            }
            Function::Aggregate(AggregateKind::Count(_)) => {
                bound = self.region(self.cursor.next.span.start, |reader| reader.bound());
                if self.cursor.next.token == Token::Comma && bound.is_some() {
                    self.cursor.bump();
                }
            }
            Function::Aggregate(_) | Function::If | Function::Negated(_) => {}
            Function::Chain(op) => self.cursor.seen.note(Token::Binary(op), word),
            Function::Not => self.cursor.seen.note(Token::Not, word),
            Function::Implies => self.cursor.seen.note(Token::Binary(Op::Implies), word),
            Function::Equivalent => self.cursor.seen.note(Token::Binary(Op::Iff), word),
        }
        let call = Call { function, name, bound, arguments: Vec::new(), clauses: Vec::new() };
        (!self.current.is_abandoned).then_some(call)
    }

    /// The error for a bare `And` or `Or`, which has been read as a variable.
    pub(super) fn empty_call(&mut self, name: Span, word: &str) {
        let message = format!(
            "`{word}` may be z3's `{word}()` without arguments, which is {}, or a variable.",
            word == "And"
        );
        let error = syntax(name, message)
            .suggestion(
                format!("Make it the constant `{word}()`"),
                vec![Edit::replace(name, format!("{word}()"))],
            )
            .suggestion(
                format!("Make it the variable `{word}_`"),
                vec![Edit::insert(name.end, "_")],
            );
        self.stumble(|_| error);
    }

    /// Reads the `for` after an operand, which ends an argument of `call` if that is an aggregate.
    pub(super) fn trailing_for(&mut self, call: Option<&mut Call>) {
        let Some(call) = call.filter(|call| call.is_aggregate()) else {
            let message = "`for` starts a statement, as in `for i in 1..3: x[i]`, or follows an \
                           argument of `all`, `any`, `exactly`, `atmost` or `atleast`.";
            return self.abandon(syntax(self.cursor.next.span, message));
        };
        call.clauses = self.argument_binders();
        let next = self.cursor.next;
        if !matches!(next.token, Token::Comma | Token::Close) && !self.at_boundary(false, true) {
            let message = format!(
                "{} cannot follow the binders; `,` or `)` belongs here.",
                self.quoted(next.span)
            );
            self.abandon(syntax(next.span, message));
        }
    }

    /// Joins the last subformula to the arguments before it. Its comma or bracket has been read.
    pub(super) fn end_argument(&mut self, call: &mut Call, is_last: bool) {
        self.last_place().role = Role::Argument;
        let root = NodeId(self.current.places.len() - 1);
        call.arguments.push((root, std::mem::take(&mut call.clauses)));
        let (count, at) = (call.arguments.len(), self.cursor.last.span.start);
        let op = match call.function {
            _ if count == 1 => return,
            Function::Chain(op) | Function::Negated(op) => op,
            Function::Implies => Op::Implies,
            Function::Equivalent if count == 2 && is_last => Op::Iff,
            Function::Aggregate(AggregateKind::Any | AggregateKind::Count(_)) => Op::Or,
            _ => Op::And,
        };
        self.implied(Symbol::Binary(op), at);
        // `If(c, a, b)` is `c & a | !c & b`.
        match (call.function, count) {
            (Function::If, 2) if !is_last => self.negated_copy(call.arguments[0].0, at),
            (Function::If, 3) => self.implied(Symbol::Binary(Op::Or), at),
            _ => {}
        }
    }

    /// The closing bracket has been read.
    pub(super) fn close_call(&mut self, Call { function, name, bound, arguments, .. }: Call) {
        let (count, close) = (arguments.len(), self.cursor.last.span);
        let (whole, at, word) = (Span::new(name.start, close.end), close.start, self.slice(name));
        // At the start of a line, `OR(a)` might as well carry on the line before.
        let lone =
            (count < 2 && capital_operator(word).is_some()).then_some("two or more arguments");
        if let Some(wanted) = function.wanted_arguments(count).or(lone) {
            self.report(syntax(
                name,
                format!("`{word}` takes {wanted}, and has {}.", grouped(count)),
            ));
        }
        if count == 0 {
            let is_conjunction = matches!(
                function,
                Function::Chain(Op::And)
                    | Function::Negated(Op::And)
                    | Function::Aggregate(AggregateKind::All)
            );
            self.implied(Symbol::Const(is_conjunction), at);
        }
        match function {
            Function::Not | Function::Negated(_) => self.implied(Symbol::Not, at),
            // All are true, or all are false.
            Function::Equivalent if count > 2 => {
                for (index, &(root, _)) in arguments.iter().enumerate() {
                    self.negated_copy(root, at);
                    if index > 0 {
                        self.implied(Symbol::Binary(Op::And), at);
                    }
                }
                self.implied(Symbol::Binary(Op::Or), at);
            }
            Function::Aggregate(kind) => {
                self.implied(Symbol::Const(true), at);
                self.implied(Symbol::Binary(with_polarity_of(kind)), at);
                let node = NodeId(self.current.places.len() - 1);
                self.current
                    .draft
                    .aggregates
                    .insert(node, DraftAggregate { kind, bound, arguments });
            }
            // The call is no more than brackets around its argument.
            _ if count == 1 => {
                self.last_place().role = Role::Operand;
                return self.last_place().set_outer(whole);
            }
            _ => {}
        }
        self.own_text(name, whole);
    }

    /// Adds a node that has no token, at the offset `at`.
    pub(super) fn implied(&mut self, symbol: Symbol, at: usize) {
        match symbol {
            Symbol::Not => {
                let start = self.last_place().outer().start;
                self.node(symbol, Span::empty(start));
            }
            _ => self.node(symbol, Span::empty(at)),
        }
        self.last_place().role = Role::Implied;
    }

    /// Lets the last node stand for all of `span`.
    pub(super) fn own_text(&mut self, token: Span, span: Span) {
        *self.last_place() = Place::new(token, span);
    }

    fn negated_copy(&mut self, root: NodeId, at: usize) {
        let original = self.current.builder.at(root);
        self.current.copied += original.size();
        if self.current.copied > MAX_COPIED {
            let message = format!(
                "`If` and `Equivalent` repeat their arguments, here past the limit of {} symbols.",
                grouped(MAX_COPIED)
            );
            let span = self.cursor.last.span;
            self.stumble(|_| Finding::new(Code::Limit, Severity::Error, span, message));
            return self.implied(Symbol::Const(true), at);
        }
        let (first, symbols): (_, Vec<Symbol>) =
            (original.first(), original.parts().map(|it| it.symbol()).collect());
        self.current.draft.copy(first, root, self.current.builder.next_id().0 - first.0);
        symbols.into_iter().chain([Symbol::Not]).for_each(|symbol| self.implied(symbol, at));
    }
}

fn unknown_call(word: &str, name: Span) -> Finding {
    let is_read = |own: &&str| Function::named(own).is_some_and(|it| it != Function::Unknown);
    let error = match word.rsplit('.').next().filter(is_read) {
        Some(own) => syntax(name, format!("`{word}` is not an operator here; write `{own}`."))
            .suggestion(format!("Replace with `{own}`"), vec![Edit::replace(name, own)]),
        None => {
            let message = format!(
                "`{word}` is not an operator here. Counts are written like `atmost(1, a, b, c)`, \
                 with `exactly`, `atmost` or `atleast`; `all` and `any` take a `for`."
            );
            syntax(name, message)
        }
    };
    // A name that is like a count stays one with an underscore, which `at_most` has too.
    match Function::named(&format!("{word}_")) {
        None => error.suggestion(
            format!("Make it the variable `{word}_(…)`"),
            vec![Edit::insert(name.end, "_")],
        ),
        Some(_) => error,
    }
}

/// An operator whose left operand has the polarity that the arguments of `kind` have.
fn with_polarity_of(kind: AggregateKind) -> Op {
    match kind {
        AggregateKind::Count(Relation::Exactly) => Op::Iff,
        AggregateKind::Count(Relation::AtMost) => Op::Implies,
        _ => Op::Or,
    }
}
