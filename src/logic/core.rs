//! Sets of clauses that cannot hold together.

use serde::{Deserialize, Serialize};

use crate::logic::{Argument, ClauseId, Cnf, GroupId, Lit, Problem};

/// The unit of a core: it is either wholly in the core, or not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Part {
    Pin(Lit),
    Group(GroupId),
}

/// Parts that are unsatisfiable together with the background clauses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Core {
    /// Ascending, so the pins come first.
    parts: Vec<Part>,
    /// Whether it is known that no part can be left out.
    pub minimal: bool,
    pub(crate) argument: Option<Argument>,
}

impl Core {
    pub fn new(parts: impl IntoIterator<Item = Part>, minimal: bool) -> Core {
        let mut parts: Vec<Part> = parts.into_iter().collect();
        parts.sort_unstable();
        parts.dedup();
        Core { parts, minimal, argument: None }
    }

    /// This core in another version of its problem, given what each part is there.
    pub(crate) fn moved(&self, new: impl Fn(Part) -> Option<Part>) -> Option<Core> {
        let parts: Vec<Part> = self.parts.iter().map(|&part| new(part)).collect::<Option<_>>()?;
        let mut argument = self.argument.clone();
        if let Some(Argument { subjects, .. }) = &mut argument {
            *subjects = subjects.iter().filter_map(|&it| new(Part::Group(it))?.group()).collect();
            subjects.sort_unstable();
        }
        Some(Core { argument, ..Core::new(parts, self.minimal) })
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn contains(&self, part: Part) -> bool {
        self.parts.binary_search(&part).is_ok()
    }

    pub(crate) fn pins(&self) -> impl Iterator<Item = Lit> {
        self.parts.iter().map_while(|part| match part {
            Part::Pin(lit) => Some(*lit),
            Part::Group(_) => None,
        })
    }

    pub(crate) fn group_count(&self) -> usize {
        self.parts.len() - self.pins().count()
    }

    /// The support's clauses and then the pins as units, which is unsatisfiable.
    pub fn cnf(&self, problem: &Problem) -> Cnf {
        let mut cnf: Cnf = self.support(problem).map(|id| problem.cnf.clause(id)).collect();
        for pin in self.pins() {
            cnf.push([pin]);
        }
        cnf
    }

    /// The clauses of the core's groups and of the background, ascending.
    pub(crate) fn support<'a>(
        &'a self,
        problem: &'a Problem,
    ) -> impl Iterator<Item = ClauseId> + 'a {
        let is_member = |group| self.contains(Part::Group(group));
        problem.cnf.ids().filter(move |&id| problem.group(id).is_none_or(is_member))
    }
}

impl Part {
    /// `None` for a pin.
    pub(crate) fn group(self) -> Option<GroupId> {
        if let Part::Group(group) = self { Some(group) } else { None }
    }
}
