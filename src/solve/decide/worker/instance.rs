//! The clauses that a job works on.

use std::collections::BTreeMap;

use crate::logic::{ClauseId, Cnf, GroupId, Lit, Model, Renumbering, Var};
use crate::solve::decide::Part;
use crate::solve::decide::wire::Reply;

/// Clauses over dense variables, because CaDiCaL's memory follows the highest one.
pub struct Instance {
    pub cnf: Cnf,
    pub numbering: Renumbering,
    /// For each clause; `None` for the background.
    parts: Vec<Option<Part>>,
}

impl Instance {
    pub fn new(
        mut cnf: Cnf,
        groups: Option<Vec<Option<GroupId>>>,
        pins: &[Lit],
        given: &Cnf,
    ) -> Instance {
        let mut parts: Vec<Option<Part>> = match groups {
            Some(groups) => groups.into_iter().map(|group| group.map(Part::Group)).collect(),
            None => (0..cnf.len()).map(|index| Some(Part::Group(GroupId(index)))).collect(),
        };
        for &pin in pins {
            cnf.push([pin]);
            parts.push(Some(Part::Pin(pin)));
        }
        for clause in given.clauses() {
            cnf.push(clause.iter().copied());
            parts.push(None);
        }
        let (cnf, numbering) = Renumbering::compact(&cnf);
        Instance { cnf, numbering, parts }
    }

    /// The background and the chosen parts, numbered afresh.
    pub fn restricted(&self, keep: impl Fn(Part) -> bool) -> Instance {
        let kept: Vec<ClauseId> =
            self.cnf.ids().filter(|&id| self.part(id).is_none_or(&keep)).collect();
        let clauses: Cnf = kept.iter().map(|&id| self.cnf.clause(id)).collect();
        let (cnf, numbering) =
            Renumbering::compact(&clauses.map_literals(|lit| self.numbering.original(lit)));
        Instance { cnf, numbering, parts: kept.iter().map(|&id| self.part(id)).collect() }
    }

    pub fn var_count(&self) -> usize {
        self.numbering.len()
    }

    pub fn part(&self, clause: ClauseId) -> Option<Part> {
        self.parts[clause.index()]
    }

    /// By literal: its clauses, once for each time that it stands in them.
    pub fn occurrences(&self) -> Vec<Vec<ClauseId>> {
        let mut occurrences = vec![Vec::new(); 2 * self.var_count()];
        for (id, clause) in self.cnf.iter() {
            clause.iter().for_each(|lit| occurrences[lit.index()].push(id));
        }
        occurrences
    }

    /// The chosen parts, ascending, each with its clauses.
    pub fn members(&self, keep: impl Fn(Part) -> bool) -> Vec<(Part, Vec<ClauseId>)> {
        let mut members: BTreeMap<Part, Vec<ClauseId>> = BTreeMap::new();
        for id in self.cnf.ids() {
            if let Some(part) = self.part(id).filter(|&part| keep(part)) {
                members.entry(part).or_default().push(id);
            }
        }
        members.into_iter().collect()
    }

    /// The variable that switches on the part at `index` of a list of members.
    pub fn selector(&self, index: usize) -> Lit {
        Var::from_index(self.var_count() + index).positive()
    }

    /// The verdict for `values` by dense variable, where none means unsatisfiable.
    pub fn decided(&self, values: Option<Vec<bool>>, by: &str, stats: &[(&str, u64)]) -> Reply {
        let model = |values: Vec<bool>| -> Model {
            self.numbering
                .originals()
                .iter()
                .zip(values)
                .map(|(var, value)| var.lit(value))
                .collect()
        };
        let stats = stats.iter().map(|&(name, value)| (name.to_owned(), value)).collect();
        Reply::Decided { model: values.map(model), by: by.to_owned(), stats }
    }
}

pub fn is_true(values: &[bool], lit: Lit) -> bool {
    values[lit.var().index()] == lit.is_positive()
}
