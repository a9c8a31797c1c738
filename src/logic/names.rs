//! What variables are called, and how literals and clauses read with those names.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{ListStyle, SENTENCE, composed};
use super::{Lit, Var};
use crate::logic::words::LABEL;

/// Names are users' text: escape them wherever they meet markup.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    shown: FxHashMap<Var, Arc<str>>,
    /// The names that [`Names::make_distinct`] has replaced.
    shared: FxHashMap<Var, Arc<str>>,
    /// The variables called `¬x` where another one is called `x`, as the two rails of one signal.
    /// Their `¬` is part of the name.
    rails: FxHashSet<Var>,
    /// The variables whose name comment calls them helpers, as in `c 137$ name`.
    helpers: FxHashSet<Var>,
}

impl Names {
    pub fn insert(&mut self, var: Var, name: impl Into<Arc<str>>) {
        self.shown.insert(var, name.into());
    }

    pub(crate) fn mark_as_helper(&mut self, var: Var) {
        self.helpers.insert(var);
    }

    /// The variables up to `count` that have a name which is no helper's, in no order.
    pub(crate) fn of_main(&self, count: usize) -> Vec<Var> {
        let is_main = |(var, name): &(&Var, &Arc<str>)| {
            var.index() < count && !self.helpers.contains(var) && !is_helper_name(name)
        };
        self.shown.iter().filter(is_main).map(|(&var, _)| var).collect()
    }

    /// Appends `#` and the variable's number to each name that several variables have.
    pub(crate) fn make_distinct(&mut self) {
        let mut uses = FxHashMap::<Arc<str>, usize>::default();
        self.shown.values().for_each(|name| *uses.entry(name.clone()).or_default() += 1);
        for (&var, name) in self.shown.iter_mut().filter(|(_, name)| uses[&**name] > 1) {
            let mut distinct = format!("{name}#{var}");
            while uses.contains_key(&*distinct) {
                distinct.push('\'');
            }
            self.shared.insert(var, std::mem::replace(name, distinct.into()));
        }
        let is_rail = |name: &str| name.strip_prefix('¬').is_some_and(|it| uses.contains_key(it));
        self.rails = self.shown.iter().filter(|it| is_rail(it.1)).map(|it| *it.0).collect();
    }

    /// The name as its file has it, which other variables may share.
    pub fn written(&self, var: Var) -> Option<&str> {
        self.shared.get(&var).map(|name| &**name).or_else(|| self.get(var))
    }

    /// Why `word` means no one variable, where several are called that.
    pub fn ambiguity(&self, word: &str) -> Option<String> {
        let sharing = self.shared.iter().filter(|(_, name)| &***name == word);
        let mut vars: Vec<Var> = sharing.map(|(&var, _)| var).collect();
        vars.sort_unstable();
        let example = self.get(*vars.first()?)?;
        let list = SENTENCE.join(vars.iter().map(Var::to_string), vars.len());
        Some(format!(
            "`{word}` is ambiguous: it names the variables {list}; give a number, or a name such as `{example}`"
        ))
    }

    pub fn get(&self, var: Var) -> Option<&str> {
        self.shown.get(&var).map(|name| &**name)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.shown.is_empty()
    }

    /// The named variables, in no order.
    pub(crate) fn vars(&self) -> impl Iterator<Item = Var> {
        self.shown.keys().copied()
    }

    /// The named variables, ascending.
    pub fn sorted(&self) -> Vec<(Var, &str)> {
        let mut named: Vec<_> = self.shown.iter().map(|(&var, name)| (var, &**name)).collect();
        named.sort_unstable_by_key(|&(var, _)| var);
        named
    }

    /// The variable that a user means by `word`: a name, or else a number.
    pub fn find(&self, word: &str) -> Option<Var> {
        let called = |word: &str| {
            self.shown.iter().filter(|(_, name)| &***name == word).map(|(&var, _)| var).min()
        };
        let named = called(word).or_else(|| (!word.is_ascii()).then(|| called(&composed(word)))?);
        named.or_else(|| Var::new(word.parse().ok()?))
    }

    /// `rain`, or `3` without a name.
    pub fn var(&self, var: Var) -> String {
        self.get(var).map_or_else(|| var.to_string(), str::to_owned)
    }

    /// The name of a literal without a sign, and the value that the literal gives it. A comment that
    /// names a negative literal `x` calls its variable `¬x`.
    pub(crate) fn value(&self, lit: Lit) -> Option<(&str, bool)> {
        let name = self.get(lit.var())?;
        Some(
            match name
                .strip_prefix('¬')
                .filter(|it| !it.is_empty() && !self.rails.contains(&lit.var()))
            {
                Some(negated) => (negated, !lit.is_positive()),
                None => (name, lit.is_positive()),
            },
        )
    }

    /// `¬rain`, or `-3` without a name.
    pub(crate) fn lit(&self, lit: Lit) -> String {
        self.lit_with(lit, "¬")
    }

    /// The literal with `negation` for the sign of a name.
    pub(crate) fn lit_with(&self, lit: Lit, negation: &str) -> String {
        match self.value(lit) {
            Some((name, true)) => name.to_owned(),
            Some((name, false)) => format!("{negation}{name}"),
            None => lit.to_string(),
        }
    }

    /// `rain = false`.
    pub fn setting(&self, lit: Lit) -> String {
        match self.value(lit) {
            Some((name, value)) => format!("{name} = {value}"),
            None => format!("{} = {}", lit.var(), lit.is_positive()),
        }
    }

    /// `rain = false, wet = true`, cut short to fit a sentence.
    pub(crate) fn settings(&self, lits: &[Lit]) -> String {
        LABEL.join(lits.iter().map(|&lit| self.setting(lit)), lits.len())
    }

    /// The literals in a row, cut short as `style` says.
    pub(crate) fn list(&self, lits: &[Lit], style: ListStyle) -> String {
        style.join(lits.iter().map(|&lit| self.lit(lit)), lits.len())
    }

    /// `(¬rain ∨ 2)`, or `⊥` for the empty clause.
    pub fn clause(&self, clause: &[Lit]) -> String {
        self.clause_up_to(clause, usize::MAX)
    }

    /// A clause for a sentence, in which a very wide one is cut short.
    pub(crate) fn short_clause(&self, clause: &[Lit]) -> String {
        self.clause_up_to(clause, SENTENCE.most)
    }

    pub(crate) fn clause_up_to(&self, clause: &[Lit], most: usize) -> String {
        let style = SENTENCE.joined_by(" ∨ ").at_most(most);
        if clause.is_empty() { "⊥".to_owned() } else { format!("({})", self.list(clause, style)) }
    }

    /// The names of `vars` alone.
    pub(crate) fn restricted(&self, vars: impl IntoIterator<Item = Var>) -> Names {
        let named = vars.into_iter().filter_map(|var| Some((var, self.shown.get(&var)?.clone())));
        Names { shown: named.collect(), rails: self.rails.clone(), ..Names::default() }
    }
}

/// The tools that translate Kconfig call their Tseitin variables `_X12` and `_X12_m`, and Z3 `k!12`.
fn is_helper_name(name: &str) -> bool {
    let number = name.strip_prefix("_X").map(|rest| rest.trim_end_matches("_m"));
    number.or_else(|| name.strip_prefix("k!")).is_some_and(|number| number.parse::<u32>().is_ok())
}
