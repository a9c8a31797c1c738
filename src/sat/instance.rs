//! The clauses that a worker holds, and a solver's decision about them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::wire::Input;
use crate::logic::{
    Answer, Argument, ClauseId, Cnf, GroupId, Interrupt, Lit, Part, Renumbering, Var,
};

/// Clauses over dense variables, because CaDiCaL's memory follows the highest one.
pub(crate) struct Instance {
    pub cnf: Cnf,
    pub numbering: Renumbering,
    /// For each clause; `None` for the background.
    parts: Vec<Option<Part>>,
}

impl Instance {
    pub(super) fn new(Input { cnf, groups, pins, given }: Input<'_>) -> Instance {
        let mut cnf = cnf.into_owned();
        let mut parts: Vec<Option<Part>> = match groups {
            Some(groups) => groups.into_iter().map(|group| group.map(Part::Group)).collect(),
            None => (0..cnf.len()).map(|index| Some(Part::Group(GroupId(index)))).collect(),
        };
        for pin in pins {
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
    pub(crate) fn restricted(&self, keep: impl Fn(Part) -> bool) -> Instance {
        let kept: Vec<ClauseId> =
            self.cnf.ids().filter(|&id| self.part(id).is_none_or(&keep)).collect();
        self.subset(&kept)
    }

    /// An instance of the kept clauses alone, with its variables numbered afresh.
    pub(super) fn subset(&self, kept: &[ClauseId]) -> Instance {
        let clauses: Cnf = kept.iter().map(|&id| self.cnf.clause(id)).collect();
        let (cnf, numbering) =
            Renumbering::compact(&clauses.map_literals(|lit| self.numbering.original(lit)));
        Instance { cnf, numbering, parts: kept.iter().map(|&id| self.part(id)).collect() }
    }

    pub(crate) fn var_count(&self) -> usize {
        self.numbering.len()
    }

    pub(crate) fn part(&self, clause: ClauseId) -> Option<Part> {
        self.parts[clause.index()]
    }

    /// `None` for the background and the pins.
    pub(crate) fn group(&self, clause: ClauseId) -> Option<GroupId> {
        self.part(clause)?.group()
    }

    /// Whether these clauses hold, given a value for each variable.
    pub(crate) fn holds(&self, clauses: &[ClauseId], values: &[bool]) -> bool {
        clauses.iter().all(|&id| self.cnf.clause(id).iter().any(|lit| lit.holds_in(values)))
    }

    /// Whether all clauses hold, given a value for each variable.
    pub(crate) fn is_satisfied_by(&self, values: &[bool]) -> bool {
        self.cnf.ids().all(|id| self.holds(&[id], values))
    }

    /// The chosen parts, ascending, each with its clauses.
    pub(crate) fn members(&self, keep: impl Fn(Part) -> bool) -> Vec<(Part, Vec<ClauseId>)> {
        let mut members: BTreeMap<Part, Vec<ClauseId>> = BTreeMap::new();
        for id in self.cnf.ids() {
            if let Some(part) = self.part(id).filter(|&part| keep(part)) {
                members.entry(part).or_default().push(id);
            }
        }
        members.into_iter().collect()
    }

    /// The variable that switches on the part at `index` of a list of members.
    pub(crate) fn selector(&self, index: usize) -> Lit {
        Var::from_index(self.var_count() + index).positive()
    }

    /// The verdict for a value of each dense variable, where none means unsatisfiable.
    pub(crate) fn decision(
        &self,
        values: Option<Vec<bool>>,
        by: &str,
        stats: &[(&str, u64)],
    ) -> Decision {
        let answer =
            values.map_or(Answer::Unsat, |values| Answer::Sat(self.numbering.model(&values)));
        Decision::new(answer, by, stats)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Decision {
    pub answer: Answer,
    /// The solver that answered; empty when none did.
    pub by: String,
    /// An outside solver's "unsatisfiable" is unverified, and comes with no proof.
    pub is_external: bool,
    pub stats: Vec<(String, u64)>,
    /// Why it is unsatisfiable, where the method that answered can say so.
    pub argument: Option<Argument>,
}

impl Decision {
    pub(crate) fn new(answer: Answer, by: &str, stats: &[(&str, u64)]) -> Decision {
        let stats = stats.iter().map(|&(name, value)| (name.to_owned(), value)).collect();
        Decision { answer, by: by.to_owned(), is_external: false, stats, argument: None }
    }
}

impl From<Interrupt> for Decision {
    fn from(reason: Interrupt) -> Decision {
        Decision::new(Answer::Unknown(reason), "", &[])
    }
}
