//! Names for new variables.

use rustc_hash::FxHashSet;

use super::{Parse, Variables};
use crate::logic::{Names, Var};

/// Hands out `t1`, `t2` and so on, leaving out every name and label of the document.
pub(crate) struct Fresh<'a> {
    /// The document's names and the new ones.
    pub names: Names,
    variables: &'a Variables,
    labels: FxHashSet<String>,
    count: usize,
    suffix: usize,
}

impl<'a> Fresh<'a> {
    pub(crate) fn new(parse: &'a Parse) -> Fresh<'a> {
        let labels = parse.statements().filter_map(|statement| statement.label());
        let labels = labels.map(|label| parse.text().slice(label).into_owned()).collect();
        let variables = parse.variables();
        Fresh { names: parse.names().clone(), variables, labels, count: 0, suffix: 0 }
    }

    pub(crate) fn var(&mut self) -> Var {
        let var = Var::from_index(self.variables.count() + self.count);
        self.count += 1;
        loop {
            self.suffix += 1;
            let name = format!("t{}", self.suffix);
            if self.variables.find(&name).is_none() && !self.labels.contains(&name) {
                self.names.insert(var, name);
                return var;
            }
        }
    }

    /// The variables handed out so far.
    pub(super) fn given(&self) -> impl Iterator<Item = Var> + use<> {
        let first = self.variables.count();
        (first..first + self.count).map(Var::from_index)
    }
}
