//! Conversions to normal forms, as edits of the document.

use super::conjuncts::{CONJUNCT, Change};
use super::{Flavor, Fresh, Kind, Parse, Printer, Statement};
use crate::logic::Budget;
use crate::logic::formula::{
    CnfEncoding, Definition, Definitions, Form, Formula, Method, NodeId, Op, Sub, TooLarge,
};
use crate::logic::minimal::minimize;
use crate::syntax::Edit;

impl Printer<'_> {
    /// `t1 <-> a & b`. A long subformula is given by the variables of its operands.
    pub(crate) fn definition(&self, definition: &Definition, formula: &Formula) -> String {
        const MOST_NODES: usize = 40;
        const MOST_CHARACTERS: usize = 400;
        let sub = formula.at(definition.node);
        let body = if sub.size() <= MOST_NODES { sub.to_formula() } else { definition.body() };
        let (var, link) = (self.names.var(definition.var), self.spelling.op(definition.link));
        format!("{var} {link} ({})", self.short(body.root(), MOST_CHARACTERS))
    }
}

impl Parse {
    /// The edits that convert each target, a [`Statement::subformula`]. Fresh variables would
    /// change the meaning of anything but a whole premise, so only those get definitions.
    pub(crate) fn convert(
        &self,
        targets: &[(Statement<'_>, NodeId)],
        method: Method,
    ) -> Result<Vec<Edit>, TooLarge> {
        let form = match method {
            Method::Equivalent(form) => form,
            Method::Definitions(encoding) => {
                let mut fresh = Fresh::new(self);
                let premises = targets.iter().filter(|(found, _)| found.kind() == Kind::Premise);
                let edits = premises.flat_map(|(premise, _)| premise.define(encoding, &mut fresh));
                return Ok(self.finished(edits.collect()));
            }
        };
        Sub::check_sizes(targets.iter().map(|&(statement, node)| statement.node(node)), form)?;
        let (printer, mut edits) = (self.printer(self.names()), Vec::new());
        for &(statement, node) in targets {
            let formula = statement.formula();
            let normal = formula.at(node).normal_form(form)?;
            if !normal.root().reads_like(formula.at(node)) {
                edits.push(statement.replace(node, &normal, printer));
            }
        }
        Ok(self.finished(edits))
    }

    /// The edits that give each target its smallest CNF or DNF. A comment follows a statement whose
    /// result is only irredundant.
    pub(crate) fn minimize(
        &self,
        targets: &[(Statement<'_>, NodeId)],
        form: Form,
        budget: &Budget,
    ) -> Result<Vec<Edit>, String> {
        let (printer, mut edits) = (self.printer(self.names()), Vec::new());
        for &(statement, node) in targets {
            let formula = statement.formula();
            let found = minimize(formula.at(node), form, budget)?;
            if !found.is_no_smaller_than(formula.at(node), form) {
                edits.push(statement.replace(node, &found.formula, printer));
            }
            let note = format!(
                "{} Irredundant, but perhaps not minimal: a {} with fewer {}s may exist.",
                printer.spelling.comment(),
                form.name(),
                form.unit()
            );
            let is_noted = || {
                self.text.line_of(statement.span().end) + 1 < self.text.line_count()
                    && self
                        .text
                        .slice(self.text.line_span(self.text.line_of(statement.span().end) + 1))
                        == note
            };
            edits.extend(
                (!found.is_minimal && !is_noted())
                    .then(|| statement.append([note.clone()].into_iter())),
            );
        }
        Ok(self.finished(edits))
    }

    /// The edits that join all premises into one, in the place of the first. Labels are lost.
    pub(crate) fn merge_premises(&self) -> Vec<Edit> {
        let mut premises = self.of_kind(Kind::Premise);
        let Some(first) = premises.next().filter(|_| self.count(Kind::Premise) > 1) else {
            return Vec::new();
        };
        let printer = self.printer(self.names());
        let merged = first.delimited(printer.print(self.premises().root()));
        let merged = self.overwrite(first.span(), &merged);
        self.finished(std::iter::once(merged).chain(premises.map(Statement::removal)).collect())
    }
}

impl Statement<'_> {
    /// The edits that turn a premise into clauses. Each conjunct gives way to the variable that
    /// stands for it, and the definitions follow the statement, each under a comment.
    fn define(self, encoding: CnfEncoding, fresh: &mut Fresh<'_>) -> Vec<Edit> {
        let formula = self.formula();
        let mut table = Vec::new();
        let convert = |conjunct: Sub<'_>| {
            let mut definitions = Definitions::new(conjunct, encoding, || fresh.var());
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
        edits
    }
}
