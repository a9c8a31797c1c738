//! The document's variables, numbered in the order of their first occurrence, and names for new ones.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Parse;
use super::name_table::NameTable;
use crate::logic::{ItemId, Names, Var};

#[derive(Default)]
pub struct Variables {
    table: NameTable,
    /// The variable for each entry of the blocks' name tables, laid end to end.
    entries: Vec<Var>,
    /// The variable for each name of each template's expansion.
    expanded: FxHashMap<ItemId, Vec<Var>>,
}

impl Variables {
    pub(super) fn new(parse: &Parse) -> Variables {
        let mut all = Variables::default();
        for placed in parse.blocks.iter() {
            let (names, mut done) = (&placed.block.names, 0);
            let has_templates = placed.block.totals.templates > 0;
            for statement in has_templates.then(|| parse.in_block(placed)).into_iter().flatten() {
                if let Some(expansion) = statement.expansion() {
                    let vars = expansion.names.iter().map(|name| all.table.insert_shared(name));
                    all.expanded.insert(statement.id, vars.collect());
                }
                all.add_entries(&names[done..statement.parsed.names_end]);
                done = statement.parsed.names_end;
            }
            all.add_entries(&names[done..]);
        }
        all
    }

    fn add_entries(&mut self, names: &[Arc<str>]) {
        self.entries.extend(names.iter().map(|name| self.table.insert_shared(name)));
    }

    /// By the variables of the expansion of `item`.
    pub(super) fn of_expansion(&self, item: ItemId) -> &[Var] {
        self.expanded.get(&item).map_or(&[], Vec::as_slice)
    }

    pub(super) fn of_entry(&self, entry: usize) -> Var {
        self.entries[entry]
    }

    pub fn count(&self) -> usize {
        self.table.names().len()
    }

    pub fn find(&self, name: &str) -> Option<Var> {
        self.table.find(name)
    }

    pub fn name(&self, var: Var) -> &str {
        &self.table.names()[var.index()]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Var, &Arc<str>)> {
        self.table.names().iter().enumerate().map(|(index, name)| (Var::from_index(index), name))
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
