//! All that a question about a document needs, whatever its language.

use bigdecimal::BigDecimal;
use rustc_hash::FxHashSet;

use super::{
    Clause, ClauseId, Cnf, CountTerms, GroupId, ItemId, Lit, Model, Names, Objective, Var,
    Variables,
};

/// Clauses in the document's own variable numbers, and the way back to its text.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub cnf: Cnf,
    pub names: Names,
    /// The item behind each clause; `None` where clause *i* is item *i*.
    pub origins: Option<Vec<ItemId>>,
    /// Each clause's declared group (gcnf); `None` where every item is a group of its own.
    /// Group 0 of a gcnf file is always present and so is in no core.
    pub declared_groups: Option<Vec<u32>>,
    /// The item of each declared group that has no clauses, such as an instance that always holds.
    pub empty_groups: Vec<ItemId>,
    /// The variables that cnfls has introduced to write the document as clauses. Each is a function
    /// of the document's own, and no answer shows it.
    pub internal: FxHashSet<Var>,
    /// The document's own.
    pub variables: Variables,
    /// The soft clauses of a weighted file. Without one, an optimum violates the fewest groups.
    pub objective: Option<Objective>,
    pub count_terms: CountTerms,
    /// The document's atom ordering, largest first; it may be partial.
    pub order: Vec<Var>,
}

impl Problem {
    pub fn origin(&self, clause: ClauseId) -> ItemId {
        self.origins.as_ref().map_or(ItemId(clause.index()), |origins| origins[clause.index()])
    }

    /// The model's literals without those of internal variables.
    pub fn visible<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = Lit> + 'a {
        model.literals().iter().copied().filter(|lit| !self.internal.contains(&lit.var()))
    }

    pub(crate) fn is_main(&self, var: Var) -> bool {
        self.variables.is_main(var) && !self.internal.contains(&var)
    }

    /// The model's literals of main variables.
    pub(crate) fn main_literals(&self, model: &Model) -> Vec<Lit> {
        model.literals().iter().copied().filter(|lit| self.is_main(lit.var())).collect()
    }

    /// The visible literals, with `false` for the document's variables that have no value, unless
    /// those are more than [`Model::MAX_UNUSED`].
    pub(crate) fn completed(&self, model: &Model) -> Model {
        let count = self.variables.count;
        let filled = if count <= model.literals().len() + Model::MAX_UNUSED { count } else { 0 };
        self.visible(model).chain((0..filled).map(|at| Var::from_index(at).negative())).collect()
    }

    /// Whether an optimum may make this item false.
    pub(crate) fn is_soft(&self, item: ItemId) -> bool {
        match &self.objective {
            Some(objective) => objective.weight(item).is_some(),
            None => self.declared_group(item) != Some(0),
        }
    }

    /// What each of these soft items adds to the cost of a model that violates them all. A template
    /// stands once for each instance, and a declared group is paid for by its first item.
    pub(crate) fn costs(&self, violated: &[ItemId]) -> impl Iterator<Item = BigDecimal> {
        let mut paid = FxHashSet::default();
        violated.iter().map(move |&item| match &self.objective {
            Some(objective) => objective.weight(item).cloned().unwrap_or_default(),
            None => u8::from(self.declared_group(item).is_none_or(|it| paid.insert(it))).into(),
        })
    }

    /// The group that a gcnf file gives the item. Only there are items and clauses the same.
    fn declared_group(&self, item: ItemId) -> Option<u32> {
        Some(self.declared_groups.as_ref().filter(|_| self.origins.is_none())?[item.0])
    }

    /// What is left of the clauses under these values, each with its origin.
    pub(crate) fn under(self, values: &Model) -> Problem {
        let (origins, cnf): (Vec<ItemId>, Vec<Clause>) =
            values.remainder(&self.cnf).map(|(id, clause)| (self.origin(id), clause)).unzip();
        let cnf = cnf.into_iter().collect();
        Problem { cnf, origins: Some(origins), declared_groups: None, ..self }
    }

    /// `None` for background clauses, which every core takes for granted.
    pub fn group(&self, clause: ClauseId) -> Option<GroupId> {
        match &self.declared_groups {
            Some(groups) => Some(GroupId(groups[clause.index()] as usize)).filter(|g| g.0 != 0),
            None => Some(GroupId(self.origin(clause).0)),
        }
    }
}

impl From<Cnf> for Problem {
    fn from(cnf: Cnf) -> Problem {
        Problem { cnf, ..Problem::default() }
    }
}

/// A quantified Boolean formula in prenex form.
pub(crate) struct Quantified {
    /// From the outermost block on. A variable in no block is chosen before all others.
    pub prefix: Vec<(Quantifier, Vec<Lit>)>,
    pub matrix: Problem,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Exists,
    ForAll,
}
