//! What one statement is apart from all others: a tautology, a contradiction, or neither.

use crate::ide::verdict::readings;
use crate::logic::formula::Witnesses;
use crate::logic::words::{LABEL, SENTENCE};
use crate::logic::{Lit, Var};
use crate::syntax::formula::{Parse, Statement};

pub(super) struct ByItself<'a> {
    parse: &'a Parse,
    statement: Statement<'a>,
    /// `None` where that would take too long to find out.
    witnesses: Option<Witnesses>,
}

impl<'a> ByItself<'a> {
    /// `None` for a statement that has no meaning, or is only a literal or a constant.
    pub(super) fn of(
        parse: &'a Parse,
        statement: Statement<'a>,
        spare_steps: &mut usize,
    ) -> Option<ByItself<'a>> {
        let tree = statement.tree();
        if !statement.kind().is_formula() || statement.is_broken() {
            return None;
        }
        let witnesses = match statement.is_template() {
            true => Witnesses::of(
                &statement.expansion().filter(|it| it.instance_count() > 0)?.instances,
                spare_steps,
            ),
            false if tree.size() == 1 || tree.is_literal() => return None,
            false if tree.size() > Witnesses::MAX_SIZE => None,
            false => Witnesses::of(&tree.to_formula().into(), spare_steps),
        };
        Some(ByItself { parse, statement, witnesses })
    }

    /// For the end of its line. Most statements are neither, and get none.
    pub(super) fn label(&self) -> Option<String> {
        let label = match self.witnesses.as_ref()? {
            Witnesses { when_false: None, .. } => "tautology: always true",
            Witnesses { when_true: None, .. } => "contradiction: never true",
            _ => return None,
        };
        Some(label.to_owned() + &readings::aside(self.parse.readings_of(self.statement)))
    }

    /// For a hover, in one or two lines.
    pub(super) fn sentences(&self) -> Option<String> {
        let sentences = match &self.witnesses {
            None if self.statement.is_template() => return None,
            None => "This line is too large to tell at once whether it is a tautology. The action \
                     “Check the validity” asks the solver."
                .to_owned(),
            Some(Witnesses { when_false: None, .. }) => {
                "By itself, this line is a tautology: it is true for all values.".to_owned()
            }
            Some(Witnesses { when_true: None, .. }) => {
                "By itself, this line is a contradiction: it is false for all values.".to_owned()
            }
            // A large template is a rule of a model, whose values would crowd out its instances.
            Some(it) if self.statement.is_template() && it.vars.len() > LABEL.most => return None,
            Some(Witnesses { vars, when_true: Some(when_true), when_false: Some(when_false) }) => {
                let [when_true, when_false] =
                    [when_true, when_false].map(|it| self.values(vars, it));
                format!(
                    "By itself, this line is true when {when_true}.\nIt is false when {when_false}."
                )
            }
        };
        Some(sentences + &readings::sentences(self.parse.readings_of(self.statement)))
    }

    /// A few variables all get a value, as in a row of a truth table. Of many, only those that matter do.
    fn values(&self, vars: &[Var], needed: &[Lit]) -> String {
        let row = |var: &Var| var.lit(needed.contains(&var.positive()));
        let lits =
            if vars.len() <= LABEL.most { vars.iter().map(row).collect() } else { needed.to_vec() };
        let setting = |lit: &Lit| {
            let name = match self.statement.expansion() {
                Some(expansion) => &expansion.names[lit.var().index()],
                None => self.statement.name(lit.var()),
            };
            format!("{name} = {}", lit.is_positive())
        };
        SENTENCE.join(lits.iter().map(setting), lits.len())
    }
}
