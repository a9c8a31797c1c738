//! The document's variables, numbered in the order of their first occurrence, and names for new ones.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Parse;
use crate::logic::{Names, Var};

#[derive(Default)]
pub struct Variables {
    by_name: FxHashMap<Arc<str>, Var>,
    names: Vec<Arc<str>>,
    /// The variable for each entry of the blocks' name tables, laid end to end.
    entries: Vec<Var>,
}

impl Variables {
    pub(super) fn new<'a>(entries: impl Iterator<Item = &'a Arc<str>>) -> Variables {
        let mut all = Variables::default();
        for name in entries {
            let var = all.find(name).unwrap_or_else(|| {
                let var = Var::from_index(all.names.len());
                all.names.push(name.clone());
                all.by_name.insert(name.clone(), var);
                var
            });
            all.entries.push(var);
        }
        all
    }

    pub(super) fn of_entry(&self, entry: usize) -> Var {
        self.entries[entry]
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn find(&self, name: &str) -> Option<Var> {
        self.by_name.get(name).copied()
    }

    pub fn name(&self, var: Var) -> &str {
        &self.names[var.index()]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Var, &Arc<str>)> {
        self.names.iter().enumerate().map(|(index, name)| (Var::from_index(index), name))
    }
}

/// Hands out `t1`, `t2` and so on, leaving out every name and label of the document.
pub struct Fresh<'a> {
    /// The document's names and the new ones.
    pub names: Names,
    variables: &'a Variables,
    labels: FxHashSet<String>,
    count: usize,
    suffix: usize,
}

impl<'a> Fresh<'a> {
    pub fn new(parse: &'a Parse) -> Fresh<'a> {
        let labels = parse.statements().filter_map(|statement| statement.label());
        let labels = labels.map(|label| parse.text().slice(label).into_owned()).collect();
        let variables = parse.variables();
        Fresh { names: parse.names().clone(), variables, labels, count: 0, suffix: 0 }
    }

    pub fn var(&mut self) -> Var {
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
    pub fn given(&self) -> impl Iterator<Item = Var> + use<> {
        let first = self.variables.count();
        (first..first + self.count).map(Var::from_index)
    }
}
