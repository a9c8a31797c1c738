//! Statements as LaTeX that needs no package.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Kind, Parse, Printer, Spelling, Statement};
use crate::logic::formula::Sub;
use crate::logic::{Names, latex};

impl Parse {
    /// A displayed formula for each statement, under its label as a comment. The document has no
    /// errors.
    pub fn latex<'a>(statements: impl Iterator<Item = Statement<'a>>) -> String {
        let mut statements: Vec<Statement<'_>> = statements.collect();
        // A premise between two turnstiles would start an argument of its own.
        statements.sort_by_key(|statement| statement.kind() == Kind::Goal);
        // `x1` and `x_1` would look the same.
        let mut spellings = FxHashMap::<String, FxHashSet<&str>>::default();
        for statement in &statements {
            for name in statement.tree().vars().into_iter().map(|local| statement.name(local)) {
                spellings.entry(latex::name(name)).or_default().insert(name);
            }
        }
        let distinct = |name: &str| {
            let usual = latex::name(name);
            if spellings[&usual].len() > 1 { latex::word(name) } else { usual }
        };
        let display = |statement: Statement<'_>| {
            let label =
                statement.label_text().map(|label| format!("% {label}\n")).unwrap_or_default();
            let turnstile = if statement.kind() == Kind::Goal { "\\models " } else { "" };
            format!("{label}\\[ {turnstile}{} \\]\n", statement.latex(&distinct))
        };
        statements.into_iter().map(display).collect()
    }
}

impl Statement<'_> {
    fn latex(self, name: &dyn Fn(&str) -> String) -> String {
        let print =
            |sub: Sub<'_>, names: &Names| Printer { spelling: Spelling::LATEX, names }.print(sub);
        if let Some((_, template)) = self.template() {
            return template.latex(&print);
        }
        let (vars, mut names) = (self.tree().vars(), Names::default());
        vars.iter().for_each(|&local| names.insert(local, name(self.name(local))));
        match self.kind() {
            Kind::Order => {
                vars.iter().map(|&var| names.var(var)).collect::<Vec<_>>().join(" \\succ ")
            }
            _ => print(self.tree(), &names),
        }
    }
}
