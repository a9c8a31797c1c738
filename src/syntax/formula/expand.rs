//! Writes templates out as plain statements, on which every action works.

use rustc_hash::FxHashSet;

use super::{Fresh, Kind, Parse, Statement};
use crate::logic::formula::{Clausifier, Formula, MAX_GROWTH, Op, Symbol};
use crate::logic::words::{about, grouped};
use crate::logic::{Cnf, Var};
use crate::syntax::{Edit, Text};

/// What to say where a template stands in the way.
pub(crate) const EXPAND_FIRST: &str =
    "This works on plain formulas: use the action “Expand” on the statement first.";

/// Counts are written without helper variables up to this many literals, and this many more for
/// each of their own.
const ALWAYS_SPELLED: f64 = 10_000.0;
const SPELLED_PER_LITERAL: f64 = 30.0;

/// Whether the large counts of a premise may get helper variables, which keep the number of models
/// but not the meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Helpers {
    Allowed,
    Forbidden,
}

impl Statement<'_> {
    /// Whether [`Parse::expand`] gives this template helper variables, where it may.
    pub(crate) fn needs_helpers(self) -> bool {
        self.kind() == Kind::Premise
            && self.expansion().is_some_and(|it| {
                it.spelled_size > ALWAYS_SPELLED + SPELLED_PER_LITERAL * it.size.literals
            })
    }

    /// The conjuncts of its instances, without counts and constants.
    fn written_out(self, helpers: Helpers, fresh: &mut Fresh<'_>) -> Vec<Formula> {
        let meaning = self.meaning();
        if helpers == Helpers::Allowed && self.needs_helpers() {
            let (mut cnf, fresh) = (Cnf::new(), &mut || fresh.var());
            let mut clausifier = Clausifier { counts: &meaning.counts, cnf: &mut cnf, fresh };
            meaning.formulas.iter().for_each(|formula| clausifier.require(formula));
            return cnf.clauses().map(Formula::clause).collect();
        }
        let mut conjuncts = Vec::new();
        for formula in meaning.formulas.iter() {
            let plain = meaning.spelled_out(formula).root().substituted(|_: Var| None);
            let parts = plain.root().chain(Op::And).into_iter();
            conjuncts.extend(
                parts.filter(|it| it.symbol() != Symbol::Const(true)).map(|it| it.to_formula()),
            );
        }
        conjuncts
    }

    /// A premise gives way to a line for each conjunct, under itself as a comment. A goal and a
    /// part of a sequent stay one statement.
    fn expanded(self, helpers: Helpers, fresh: &mut Fresh<'_>) -> Edit {
        let (parse, conjuncts) = (self.parse, self.written_out(helpers, fresh));
        let printer = parse.printer(&fresh.names);
        if self.kind() == Kind::Goal || self.parsed.is_continued {
            let whole = Formula::conjunction(conjuncts.iter().map(Formula::root));
            return parse
                .overwrite(self.body(), &printer.wrapped(whole.root(), None, &self.line_break()));
        }
        let source = parse.text.slice(self.span());
        let source = source.split(['\r', '\n']).filter(|line| !line.trim().is_empty());
        let comments = source.map(|line| format!("{} {line}", printer.spelling.comment()));
        let lines = conjuncts.iter().map(|it| self.delimited(printer.print(it.root())));
        Edit::replace(
            self.span(),
            comments.chain(lines).collect::<Vec<_>>().join(parse.text.line_ending()),
        )
    }
}

/// `x | !x`, which says nothing but that the variable exists.
pub(super) fn tautology(var: Var) -> Formula {
    Formula::clause(&[var.lit(true), var.lit(false)])
}

impl Parse {
    /// Refuses templates that are too large to be written out in a document.
    pub(crate) fn check_expandable(
        templates: &[Statement<'_>],
        helpers: Helpers,
    ) -> Result<(), String> {
        let size = |statement: &Statement<'_>| match statement.expansion() {
            Some(it) if helpers == Helpers::Allowed && statement.needs_helpers() => {
                it.size.literals + 3.0 * it.size.clauses
            }
            Some(it) => it.spelled_size,
            None => 0.0,
        };
        let literals: f64 = templates.iter().map(size).sum();
        if literals <= MAX_GROWTH as f64 {
            return Ok(());
        }
        Err(format!(
            "Written out, this would have {} literals, past the limit of {}. An export to DIMACS is not bound by that.",
            about(literals),
            grouped(MAX_GROWTH)
        ))
    }

    /// The edits that write out `templates`, in a document without errors.
    pub(crate) fn expand(
        &self,
        templates: &[Statement<'_>],
        helpers: Helpers,
    ) -> Result<Vec<Edit>, String> {
        Parse::check_expandable(templates, helpers)?;
        let mut fresh = Fresh::new(self);
        Ok(self.finished(templates.iter().map(|it| it.expanded(helpers, &mut fresh)).collect()))
    }

    /// The document with all templates written out.
    pub fn expanded(&self, helpers: Helpers) -> Result<Parse, String> {
        let templates: Vec<Statement<'_>> =
            self.templates().filter(|it| it.is_template()).collect();
        if templates.is_empty() {
            return Ok(self.clone());
        }
        let text = self.text.edited(&self.expand(&templates, helpers)?);
        Ok(Parse::new(&Text::new(&text), self.flavor))
    }

    /// [`Parse::expanded`] with the same number of models. A variable whose value never matters, as
    /// in `atmost(2, a, b)`, is not written out, and so gets a premise of its own.
    pub(crate) fn expanded_with_all_variables(&self, helpers: Helpers) -> Result<Parse, String> {
        let expanded = self.expanded(helpers)?;
        if !self.has_templates() {
            return Ok(expanded);
        }
        let kept: FxHashSet<&str> =
            expanded.premise_vars().into_iter().map(|var| expanded.variables().name(var)).collect();
        let lost = self
            .premise_vars()
            .into_iter()
            .filter(|&var| !kept.contains(self.variables().name(var)));
        let printer = self.printer(self.names());
        let lines = Vec::from_iter(lost.map(|var| printer.print(tautology(var).root())));
        if lines.is_empty() {
            return Ok(expanded);
        }
        let text = expanded.text.edited(&[expanded.add_premises(lines.into_iter())]);
        Ok(Parse::new(&Text::new(&text), self.flavor))
    }

    /// The templates that have `var` in an instance.
    pub(crate) fn templates_with(&self, var: Var) -> impl Iterator<Item = Statement<'_>> {
        self.templates().filter(move |it| self.variables().of_expansion(it.id).contains(&var))
    }
}
