//! One statement, with its place in the document.

use std::borrow::Cow;
use std::sync::Arc;

use super::block::{Parsed, StatementBlock};
use super::modelling::{Body, Template};
use super::place::{Place, Role};
use super::{Kind, Parse};
use crate::logic::formula::{Formula, NodeId, Shape, Sub, Symbol};
use crate::logic::{ItemId, Lit, Names, Var};
use crate::syntax::Span;
use crate::syntax::blocks::Placed;

#[derive(Clone, Copy)]
pub struct Statement<'a> {
    pub id: ItemId,
    pub(super) parse: &'a Parse,
    pub(super) parsed: &'a Parsed,
    /// The block's offset, its name table, and the lengths of the name tables before that one.
    pub(super) offset: usize,
    pub(super) names: &'a [Arc<str>],
    pub(super) names_before: usize,
}

impl<'a> Statement<'a> {
    pub fn kind(self) -> Kind {
        self.parsed.kind
    }

    /// From the label or keyword to the end of the formula.
    pub fn span(self) -> Span {
        self.parsed.span.shifted(self.offset)
    }

    pub(crate) fn keyword(self) -> Option<Span> {
        self.parsed.keyword.map(|span| span.shifted(self.offset))
    }

    /// Without its colon, brackets or full stop.
    pub fn label(self) -> Option<Span> {
        self.parsed.label.map(|span| span.shifted(self.offset))
    }

    /// Whether its label is that of an exercise, such as `(a)` or `1.`.
    pub(crate) fn is_enumerated(self) -> bool {
        self.label()
            .is_some_and(|label| matches!(self.parse.text.byte(label.end), Some(b')' | b'.')))
    }

    pub(crate) fn label_text(self) -> Option<Cow<'a, str>> {
        self.label().map(|span| self.parse.text.slice(span))
    }

    /// For a premise of a sequent, the next premise or the goal.
    pub(super) fn next_in_sequent(self) -> Option<Statement<'a>> {
        self.parsed.is_continued.then(|| self.parse.statement(ItemId(self.id.0 + 1)))?
    }

    /// Whether it has an error, so that its tree is a guess.
    pub(crate) fn is_broken(self) -> bool {
        self.parsed.broken
    }

    /// Whether it is a premise or goal that has to be expanded. Its [`Statement::tree`] then shows
    /// only how it is written, and [`Statement::meaning`] what it says.
    pub fn is_template(self) -> bool {
        self.template().is_some_and(|(_, template)| matches!(template.body, Body::Formula(_)))
    }

    /// With the offset that its spans count from.
    pub(super) fn template(self) -> Option<(usize, &'a Template)> {
        self.parsed.template.as_deref().map(|(origin, template)| (self.offset + origin, template))
    }

    /// The statement's indexed names, binders and bounds in order, which have tokens of their own.
    pub(crate) fn regions(self) -> impl Iterator<Item = Span> + use<'a> {
        self.parsed.regions.iter().map(move |span| span.shifted(self.offset))
    }

    /// From its `for`, or else from the start of its formula.
    pub(crate) fn body(self) -> Span {
        let formula = self.outer(self.tree().id());
        self.regions().next().map_or(formula, |first| {
            Span::new(first.start.min(formula.start), first.end.max(formula.end))
        })
    }

    /// The formula over the document's variables, for a statement that is no template.
    pub fn formula(self) -> Formula {
        assert!(!self.is_template(), "a template has to be expanded first");
        self.parsed.formula.map_vars(|local| self.var(local))
    }

    /// The nodes of [`Statement::formula`] at no cost, but with variables that only
    /// [`Statement::name`] and [`Statement::var`] understand.
    pub fn tree(self) -> Sub<'a> {
        self.parsed.formula.root()
    }

    pub(crate) fn node(self, id: NodeId) -> Sub<'a> {
        self.parsed.formula.at(id)
    }

    pub(crate) fn name(self, local: Var) -> &'a str {
        &self.names[local.index()]
    }

    /// The names for a part of [`Statement::tree`], which spares numbering the whole document.
    pub(crate) fn local_names(self, part: Sub<'_>) -> Names {
        let mut names = Names::default();
        part.occurrences()
            .for_each(|(_, local)| names.insert(local, self.names[local.index()].clone()));
        names
    }

    /// The variables where they are written, without the copies that a call such as `If` makes.
    pub(crate) fn occurrences(self) -> impl Iterator<Item = (NodeId, Var)> + use<'a> {
        self.tree().occurrences().filter(move |&(node, _)| self.place(node).role != Role::Implied)
    }

    pub(super) fn place(self, node: NodeId) -> Place {
        self.parsed.places[node.0]
    }

    pub(crate) fn var(self, local: Var) -> Var {
        self.parse.variables().of_entry(self.names_before + local.index())
    }

    /// The node's name, constant or operator.
    pub fn token(self, node: NodeId) -> Span {
        self.place(node).token().shifted(self.offset)
    }

    /// The subformula without the round brackets around it.
    pub fn inner(self, node: NodeId) -> Span {
        self.place(node).span().shifted(self.offset)
    }

    /// The subformula with all brackets around it.
    pub fn outer(self, node: NodeId) -> Span {
        self.place(node).outer().shifted(self.offset)
    }

    /// Whether the node is part or all of a clause set.
    pub(super) fn is_in_set(self, node: NodeId) -> bool {
        self.place(node).set.is_some()
    }

    /// Each name, as the literal that it makes with the negation signs directly before it.
    pub(crate) fn literals(self) -> impl Iterator<Item = (Span, Lit)> + use<'a> {
        self.occurrences().map(move |(node, local)| {
            let later = (node.0 + 1..self.tree().size()).map(|id| self.node(NodeId(id)));
            let signs = later.take_while(|above| above.symbol() == Symbol::Not).count();
            let span =
                if signs == 0 { self.token(node) } else { self.inner(NodeId(node.0 + signs)) };
            (span, self.var(local).lit(signs.is_multiple_of(2)))
        })
    }

    /// The subformulas that cover `span`, from the root inwards. The root is always among them.
    pub(crate) fn covering(self, span: Span) -> impl Iterator<Item = Sub<'a>> {
        std::iter::successors(Some(self.tree()), move |sub| {
            let covers = |operand: &Sub<'_>| self.outer(operand.id()).covers(span);
            match sub.shape() {
                Shape::Const(_) | Shape::Var(_) => None,
                Shape::Not(operand) => Some(operand).filter(covers),
                Shape::Binary(_, left, right) => [left, right].into_iter().find(covers),
            }
        })
    }

    /// The node whose own token is under a cursor at `offset`, or else just before it.
    pub(crate) fn node_at(self, offset: usize) -> Option<Sub<'a>> {
        let holding = |start: usize| {
            let byte = Span::new(start, start + 1);
            self.covering(byte).filter(|sub| self.token(sub.id()).covers(byte)).last()
        };
        holding(offset).or_else(|| holding(offset.checked_sub(1)?))
    }

    /// The smallest subformula that covers `span` and can be replaced on its own.
    pub(crate) fn subformula(self, span: Span) -> Sub<'a> {
        let mut smallest = self.tree();
        for sub in self.covering(span).filter(|sub| self.place(sub.id()).role != Role::Implied) {
            smallest = sub;
            if self.is_in_set(sub.id()) {
                break;
            }
        }
        smallest
    }
}

impl Parse {
    pub(super) fn in_block<'a>(
        &'a self,
        placed: Placed<'a, StatementBlock>,
    ) -> impl Iterator<Item = Statement<'a>> + use<'a> {
        let (first, offset, names) =
            (placed.before.statements(), placed.span.start, &placed.block.names);
        let names_before = placed.before.names;
        placed.block.statements.iter().enumerate().map(move |(index, parsed)| {
            let id = ItemId(first + index);
            Statement { id, parse: self, parsed, offset, names, names_before }
        })
    }

    pub fn statements(&self) -> impl Iterator<Item = Statement<'_>> {
        self.blocks.iter().flat_map(|placed| self.in_block(placed))
    }

    /// Whether it starts like an exercise sheet, with a label such as `(a)`.
    pub(crate) fn is_exercise(&self) -> bool {
        self.statements().next().is_some_and(Statement::is_enumerated)
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = Statement<'_>> {
        let blocks = self.blocks.having(move |totals| totals.kinds[kind as usize]);
        blocks.flat_map(|placed| self.in_block(placed)).filter(move |found| found.kind() == kind)
    }

    /// The templates and the `let` statements.
    pub(crate) fn templates(&self) -> impl Iterator<Item = Statement<'_>> {
        let blocks = self.blocks.having(|totals| totals.templates);
        blocks.flat_map(|placed| self.in_block(placed)).filter(|found| found.template().is_some())
    }

    pub(crate) fn statement(&self, id: ItemId) -> Option<Statement<'_>> {
        let placed = self.blocks.holding(id.0, |totals| totals.statements())?;
        let index = id.0 - placed.before.statements();
        self.in_block(placed).nth(index)
    }

    /// The statements that overlap or touch `span`.
    pub(crate) fn statements_in(&self, span: Span) -> impl Iterator<Item = Statement<'_>> {
        let following = self.blocks.from(span.start).flat_map(|placed| self.in_block(placed));
        following
            .skip_while(move |statement| statement.span().end < span.start)
            .take_while(move |statement| statement.span().start <= span.end)
    }

    /// The statement on the line of `offset`; of a sequent, the last that starts by `offset`.
    pub(crate) fn statement_at(&self, offset: usize) -> Option<Statement<'_>> {
        let line = self.text.line_span(self.text.line_of(offset));
        let started = self.statements_in(Span::new(line.start, offset.max(line.start))).last();
        started.or_else(|| self.statements_in(line).next())
    }

    /// The statements that mention the variable called `name`, each with its own number for it.
    pub(crate) fn mentioning<'a>(
        &'a self,
        name: &'a str,
    ) -> impl Iterator<Item = (Statement<'a>, Var)> {
        let blocks = self.blocks.iter().filter_map(move |placed| {
            let index = placed.block.names.iter().position(|known| &**known == name)?;
            Some(self.in_block(placed).map(move |statement| (statement, Var::from_index(index))))
        });
        blocks.flatten().filter(|(found, local)| found.tree().occurrences().any(|o| o.1 == *local))
    }
}
