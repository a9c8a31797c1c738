//! Conversions to normal forms, as edits of the document.

use super::edits::{CONJUNCT, Change};
use super::{Flavor, Fresh, Printer, Statement};
use crate::logic::formula::{
    Definition, Definitions, Directions, Form, Formula, NodeId, Op, Sub, TooLarge,
};
use crate::syntax::Edit;
use crate::syntax::dimacs::joined;

impl Printer<'_> {
    /// `t1 <-> a & b`. A long subformula is given by the variables of its operands.
    pub fn definition(&self, definition: &Definition, formula: &Formula) -> String {
        const MOST_NODES: usize = 40;
        const MOST_CHARACTERS: usize = 400;
        let sub = formula.at(definition.node);
        let body = if sub.size() <= MOST_NODES { sub.to_formula() } else { definition.body() };
        let (var, link) = (self.names.var(definition.var), self.spelling.op(definition.link));
        format!("{var} {link} ({})", self.short(body.root(), MOST_CHARACTERS))
    }
}

impl Statement<'_> {
    /// The edit that puts a [`Statement::subformula`] in normal form; `None` if it is so already.
    pub fn normalize(self, node: NodeId, form: Form) -> Result<Option<Edit>, TooLarge> {
        let formula = self.formula();
        let normal = formula.at(node).normal_form(form)?;
        let printer = self.parse.printer(self.parse.names());
        Ok((!normal.root().reads_like(formula.at(node)))
            .then(|| self.replace(node, &normal, printer)))
    }

    /// The edits that turn a premise into clauses. Each conjunct gives way to the variable that
    /// stands for it, and the definitions follow the statement, each under a comment.
    pub fn define(self, directions: Directions, fresh: &mut Fresh<'_>) -> Vec<Edit> {
        let formula = self.formula();
        let mut table = Vec::new();
        let convert = |conjunct: Sub<'_>| {
            let mut definitions = Definitions::new(conjunct, directions, || fresh.var());
            table.append(&mut definitions.table);
            let new = definitions
                .asserted
                .first()
                .map_or(Formula::constant(true), |c| Formula::clause(c));
            (!new.root().reads_like(conjunct)).then(|| (conjunct.id(), Change::to(new)))
        };
        let changes = formula.root().chain(Op::And).into_iter().filter_map(convert).collect();
        let printer = self.parse.printer(&fresh.names);
        let mut edits = self.changed(&changes, printer);
        let line = |clause: Formula| match self.parse.flavor() {
            Flavor::Formula => printer.print(clause.root()),
            Flavor::Limboole => format!("& {}", printer.operand(clause.root(), CONJUNCT)),
        };
        let lines = table.iter().flat_map(|definition| {
            let comment = format!(
                "{} {}",
                printer.spelling.comment(),
                printer.definition(definition, &formula)
            );
            let clauses =
                definition.clauses().into_iter().map(|clause| line(Formula::clause(&clause)));
            std::iter::once(comment).chain(clauses)
        });
        edits.extend((!table.is_empty()).then(|| self.append(lines)));
        joined(edits)
    }
}
