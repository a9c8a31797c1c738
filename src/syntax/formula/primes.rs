//! Statements that are only a name with a prime, such as `a'` or `a'b`. They have no sign that shows
//! whether they are Boolean algebra, so the rest of the file decides.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::parser::primed_name;
use super::{Flavor, Parse};
use crate::logic::Var;
use crate::syntax::{Edit, Finding, Severity, Text};

impl Parse {
    /// An error where `a'` as a negation would bear on other statements, and elsewhere a hint. A
    /// name that a larger formula uses too gets neither: it is a variable, such as a next state.
    pub(crate) fn primed_names(&self) -> Vec<Finding> {
        let blocks = self.blocks.having(|totals| totals.primed);
        let statements = blocks.flat_map(|placed| self.in_block(placed));
        let mut primed = Vec::from_iter(statements.filter_map(|statement| {
            let local =
                statement.parsed.lone_variable().filter(|&it| statement.name(it).contains('\''))?;
            Some((statement.var(local), primed_name(statement.name(local), statement.body())?))
        }));
        if primed.is_empty() {
            return Vec::new();
        }
        let mut used = FxHashSet::default();
        let formulas = self.statements().filter(|it| it.kind().is_formula());
        for statement in formulas.filter(|it| it.parsed.lone_variable().is_none()) {
            used.extend(statement.meaning().occurrences());
        }
        primed.retain(|(var, _)| !used.contains(var));
        let factors: BTreeMap<Var, _> =
            primed.iter().map(|(var, hint)| (*var, factors(hint))).collect();
        let mut uses = FxHashMap::<&str, usize>::default();
        factors.values().flatten().for_each(|name| *uses.entry(name).or_default() += 1);
        let is_shared =
            |name: &Arc<str>| uses[&**name] > 1 || self.variables().find(name).is_some();
        let judged = |(var, hint): (Var, Finding)| {
            if !factors[&var].iter().any(is_shared) {
                return hint;
            }
            let bracketed = format!("({})", self.text.slice(hint.span));
            let edits = vec![Edit::replace(hint.span, bracketed)];
            Finding { severity: Severity::Error, ..hint }
                .suggestion("Keep it as a variable, in brackets", edits)
        };
        primed.into_iter().map(judged).collect()
    }
}

/// The variables of the likeliest translation, once for each occurrence.
fn factors(hint: &Finding) -> Vec<Arc<str>> {
    let translation = Parse::new(&Text::new(&hint.fixes[0].edits[0].text), Flavor::Formula);
    let names = translation.statements().flat_map(|statement| {
        statement.occurrences().map(move |(_, local)| statement.name(local).into())
    });
    names.collect()
}
