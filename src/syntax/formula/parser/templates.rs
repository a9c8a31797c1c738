//! Variables, `let` and `for`: the places where the parser hands over to a [`Reader`].

use super::super::commands::plain_name;
use super::super::functions::is_empty_call;
use super::super::modelling::{Atom, Clause, Reader, Template, comment_with_value};
use super::super::names::has_indices;
use super::errors::syntax;
use super::{Flavor, Kind, Parser, Token};
use crate::logic::Var;
use crate::logic::formula::{NodeId, Symbol};
use crate::syntax::{Finding, Span};

impl<'a> Parser<'a> {
    /// Reads on after the last token with `read`, whose spans count from the statement's start.
    /// What it reads, from `start` on, is a region. A mistake there ends the statement.
    pub(super) fn region<T>(
        &mut self,
        start: usize,
        read: impl FnOnce(&mut Reader<'a>) -> Result<T, Box<Finding>>,
    ) -> Option<T> {
        let (origin, last) = (self.current.start, self.cursor.last.span);
        let mut reader =
            Reader::after(&self.text[origin..], self.relative(last), self.current.indent);
        let result = read(&mut reader);
        let read = Span::new(last.start, origin + reader.last().end);
        let token = if self.slice(read).ends_with(':') { Token::Colon } else { Token::Name };
        self.cursor.resume_after(token, read);
        self.current.regions.extend((start < read.end).then(|| Span::new(start, read.end)));
        for &comment in reader.comments_after_values().iter().filter(|_| result.is_ok()) {
            if let Some(error) = comment_with_value(self.text, comment.shifted(origin), &self.lets)
            {
                self.report(error);
            }
        }
        result.map_err(|mistake| self.abandon(mistake.shifted(origin))).ok()
    }

    fn relative(&self, span: Span) -> Span {
        Span::new(span.start - self.current.start, span.end - self.current.start)
    }

    /// Reads the next name with its indices.
    pub(super) fn variable(&mut self) {
        let head = self.cursor.bump().span;
        let name = plain_name(self.slice(head));
        let is_indexed =
            self.flavor == Flavor::Formula && has_indices(&name, &self.text[head.end..]);
        // Beside an operand, the word is likelier an operator, and gets the error for that.
        let is_between = self.cursor.next.starts_operand() && self.cursor.next.line_start.is_none();
        if self.flavor == Flavor::Formula && !is_indexed && !is_between && is_empty_call(&name) {
            self.empty_call(head, &name);
        }
        // The block's names are in the order of the text, so none may pass one that is waiting.
        let may_be_named = self.current.draft.atoms.is_empty();
        if !is_indexed && may_be_named {
            let var = self.vars.insert(&name);
            return self.node(Symbol::Var(var), head);
        }
        let atom = match is_indexed {
            true => self.region(head.start, |reader| reader.atom(name.into())),
            false => Some(Atom::plain(name.into(), self.relative(head))),
        };
        let Some(atom) = atom else { return self.node(Symbol::Const(true), head) };
        let span = atom.span.shifted(self.current.start);
        if may_be_named && atom.is_numeric() {
            let var = self.vars.insert(&atom.fixed_name());
            return self.node(Symbol::Var(var), span);
        }
        self.current.draft.atoms.insert(self.current.builder.next_id(), atom);
        self.node(Symbol::Const(true), span);
    }

    pub(super) fn at_for(&self) -> bool {
        let (next, after) = (self.cursor.next, self.cursor.after);
        self.flavor == Flavor::Formula
            && self.slice(next.span) == "for"
            && after.line_start.is_none()
            && (self.name_follows() || after.token == Token::Open)
    }

    /// Reads each `for BINDERS:` that a premise or a goal starts with.
    pub(super) fn binders(&mut self) {
        let mut clauses = Vec::new();
        while self.at_for()
            && !self.current.is_abandoned
            && (self.at_start() || !self.at_boundary(true, false))
        {
            let keyword = self.cursor.bump().span;
            self.region(keyword.start, |reader| reader.statement_clauses(&mut clauses));
        }
        self.current.draft.clauses = clauses;
    }

    /// Reads the `for BINDERS` after an argument.
    pub(super) fn argument_binders(&mut self) -> Vec<Clause> {
        let (keyword, mut clauses) = (self.cursor.bump().span, Vec::new());
        self.region(keyword.start, |reader| reader.clauses(&mut clauses));
        clauses
    }

    /// Reads what follows `let`. A name whose value cannot be read is defined all the same, so that
    /// its uses get no errors of their own.
    pub(super) fn definition(&mut self) -> Option<Template> {
        let (mut name, start) = (None, self.current.start);
        let value = self.region(self.cursor.last.span.start, |reader| {
            name = Some(reader.let_name()?);
            reader.let_value()
        });
        let value = value.filter(|_| self.current.errors == 0);
        self.placeholder();
        let (name, source) = (name?, self.slice(Span::new(start, self.cursor.last.end)));
        let template = Template::of_let(name.clone(), value, source, &self.lets);
        self.lets.insert(name.name);
        Some(template)
    }

    /// Puts the variables that no binder changes into the tree. What is left needs a template.
    pub(super) fn compile(&mut self, statement: Span) -> Option<Template> {
        if self.current.draft.is_empty() {
            return None;
        }
        let (draft, current) = (std::mem::take(&mut self.current.draft), &self.current);
        let tree = current.builder.at(NodeId(current.places.len() - 1));
        let written = |node: NodeId, var: Var| {
            Atom::plain(
                self.vars.names()[var.index()].clone(),
                self.relative(current.places[node.0].token()),
            )
        };
        let compiled = draft.compile(tree, self.slice(statement), &self.lets, &written);
        for (node, name) in compiled.fixed {
            let var = self.vars.insert(&name);
            self.current.builder.fill_in(node, var);
        }
        compiled.errors.iter().for_each(|error| self.report(error.shifted(statement.start)));
        if self.current.kind == Some(Kind::Order) && compiled.template.is_some() {
            self.report(syntax(statement, "The indices in an ordering are numbers or symbols."));
        }
        compiled.template
    }
}
