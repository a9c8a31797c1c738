//! Closing the gaps in the variable numbers, with names and directives following.

use super::Parse;
use crate::logic::{Lit, Renumbering, Var};
use crate::syntax::{Edit, Span};

/// Renumbering touches most literals, so edits this many bytes apart become one.
const LARGEST_GAP: usize = 64;

impl Parse {
    /// Whether the variables in use are already `1..=n`, and the header's count is `n`.
    pub fn is_dense(&self) -> bool {
        let highest = self.totals().highest_var;
        let mut spare = (highest + 1..=self.variable_count()).filter_map(Var::new);
        self.statistics.used() == highest as usize && spare.all(|v| self.names().get(v).is_some())
    }

    /// Variables keep their order. Those that only comments mention follow the rest.
    pub fn renumber(&self) -> Vec<Edit> {
        let mut mentioned: Vec<Var> = self.mentions().map(|mention| mention.lit.var()).collect();
        mentioned.sort_unstable();
        let mut numbers = Renumbering::new(self.statistics.iter().map(|(var, _)| var));
        mentioned.into_iter().for_each(|var| _ = numbers.insert(var.positive()));
        let edit = |(span, lit): (Span, Lit)| {
            let new = numbers.dense(lit)?;
            (new != lit).then(|| Edit::replace(span, new.to_string()))
        };
        let mut edits: Vec<Edit> = self.mentions().filter_map(|m| edit((m.span, m.lit))).collect();
        let counts = self.headers().filter_map(|header| header.variables());
        edits.extend(counts.map(|count| Edit::replace(count.span, numbers.len().to_string())));
        let moved = |lit: &Lit| numbers.dense(*lit) != Some(*lit);
        for item in self.items().filter(|item| item.lits.iter().any(moved)) {
            edits.extend(item.literal_spans().filter_map(edit));
        }
        self.text.coalesced(edits, LARGEST_GAP)
    }
}
