//! Values that the user assumes without changing the file. They outlast edits.

use crate::logic::{Lit, Problem, Var};
use crate::syntax::{Document, Language};

/// How a pin knows its variable after an edit. In a formula file, any edit can change the numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Identity {
    Number(Var),
    Name(String),
}

#[derive(Clone, Debug, Default)]
pub struct Pins(Vec<(Identity, bool)>);

impl Pins {
    /// `None` unpins.
    pub fn set(&mut self, document: &Document, var: Var, value: Option<bool>) {
        let identity = match document.names().get(var) {
            Some(name) if document.language() != Language::Dimacs => Identity::Name(name.into()),
            _ => Identity::Number(var),
        };
        self.0.retain(|(pinned, _)| *pinned != identity);
        self.0.extend(value.map(|value| (identity, value)));
    }

    /// A pin whose variable is gone has no effect, but is kept in case the variable comes back.
    pub fn literals(&self, document: &Document, problem: &Problem) -> Vec<Lit> {
        let names = document.names();
        let var = |identity: &Identity| match identity {
            Identity::Number(var) => Some(*var).filter(|var| !problem.helpers.contains(var)),
            Identity::Name(name) => names.find(name).filter(|&var| names.get(var) == Some(name)),
        };
        self.0.iter().filter_map(|(identity, value)| Some(var(identity)?.lit(*value))).collect()
    }
}
