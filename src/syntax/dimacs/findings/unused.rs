//! Hints that take a look at every variable, and so are not made on each keystroke.

use crate::logic::Var;
use crate::logic::words::{SENTENCE, counted, shortened};
use crate::syntax::dimacs::comments::Flaw;
use crate::syntax::dimacs::{Kind, Parse};
use crate::syntax::{Code, Finding, Severity};

impl Parse {
    /// None while the file has errors, since its variables are then in doubt.
    pub(crate) fn variable_hints(&self) -> Vec<Finding> {
        if self.has_errors() {
            return Vec::new();
        }
        let huge = self
            .notes()
            .flaws
            .iter()
            .filter(|(_, flaw, _)| matches!(flaw, Flaw::HugeBlock | Flaw::Naming(_)));
        let huge = huge.filter_map(|flaw| self.flaw(flaw));
        self.unused_variables_hint()
            .into_iter()
            .chain(self.free_variables_hint())
            .chain(huge)
            .collect()
    }

    fn unused_variables_hint(&self) -> Option<Finding> {
        let declared = self.header()?.variables()?;
        let count = self.variable_count();
        let total = count as usize - self.statistics.used();
        // A count that is too low has its warning, and what it should have been is not known.
        if total == 0 || declared.value != count.into() {
            return None;
        }
        let vars = (1..=count).filter_map(Var::new);
        let unused = vars.filter(|&var| !self.statistics.get(var).is_used());
        let message = format!(
            "The header declares {} that no clause uses: {}.",
            counted(total, "variable"),
            self.listed(unused, total)
        );
        Some(Finding::new(Code::UnusedVariable, Severity::Hint, declared.span, message))
    }

    fn free_variables_hint(&self) -> Option<Finding> {
        let first_line = self.nth_of(Kind::Quantifier, 0)?;
        let (bound, _) = self.bindings();
        let vars = self.statistics.iter().map(|(var, _)| var);
        let free: Vec<Var> = vars.filter(|var| !bound.contains_key(var)).collect();
        let message = format!(
            "No quantifier binds {}: {}. QDIMACS takes a free variable as existential and outermost.",
            counted(free.len(), "variable"),
            self.listed(free.iter().copied(), free.len())
        );
        let hint = Finding::new(Code::FreeVariable, Severity::Hint, first_line.span, message);
        (!free.is_empty()).then_some(hint)
    }

    fn listed(&self, vars: impl Iterator<Item = Var>, total: usize) -> String {
        let entry = |var: Var| match self.names().get(var) {
            Some(name) => format!("{var} ({})", shortened(name, 40)),
            None => var.to_string(),
        };
        SENTENCE.join(vars.map(entry), total)
    }
}
