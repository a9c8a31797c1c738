//! Model rotation: an assignment that falsifies just one part proves that the part is needed, and
//! flipping one of its variables often gives such an assignment for another part.

use super::instance::{Instance, is_true};
use crate::logic::{ClauseId, Lit};
use crate::solve::decide::Part;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Open,
    Needed,
    Dropped,
}

pub struct Rotation<'a> {
    instance: &'a Instance,
    /// Each clause's index among the members; `None` for the background.
    owners: Vec<Option<usize>>,
    /// By literal.
    occurrences: Vec<Vec<ClauseId>>,
}

/// An assignment on the path of the walk.
struct Stop {
    /// The literal that was made true to get here.
    entry: Option<Lit>,
    falsified: Vec<ClauseId>,
    /// How many literals of the first falsified clause have been tried.
    tried: usize,
}

impl<'a> Rotation<'a> {
    pub fn new(instance: &'a Instance, members: &[(Part, Vec<ClauseId>)]) -> Rotation<'a> {
        let mut owners = vec![None; instance.cnf.len()];
        for (index, (_, clauses)) in members.iter().enumerate() {
            clauses.iter().for_each(|clause| owners[clause.index()] = Some(index));
        }
        Rotation { instance, owners, occurrences: instance.occurrences() }
    }

    /// Marks the open parts that `values` and its rotations prove to be needed, and returns them.
    pub fn explore(&self, mut values: Vec<bool>, standings: &mut [Standing]) -> Vec<usize> {
        let mut found = Vec::new();
        // Passing through parts that are known already reaches more of the open ones.
        let mut visited = vec![false; standings.len()];
        let mut path: Vec<Stop> = Vec::new();
        let mut entry = None;
        let mut falsified = self.falsified(self.instance.cnf.ids(), &values, standings);
        loop {
            let mut tried = usize::MAX;
            if let Some(owner) = self.sole_owner(&falsified).filter(|&owner| !visited[owner]) {
                visited[owner] = true;
                tried = 0;
                if standings[owner] == Standing::Open {
                    standings[owner] = Standing::Needed;
                    found.push(owner);
                }
            }
            path.push(Stop { entry, falsified, tried });
            let Some(lit) = self.next_flip(&mut path, &mut values) else { return found };
            values[lit.var().index()] = lit.is_positive();
            let before = &path.last().expect("the flip comes from a stop").falsified;
            let suspects = before.iter().chain(&self.occurrences[(!lit).index()]).copied();
            falsified = self.falsified(suspects, &values, standings);
            entry = Some(lit);
        }
    }

    /// Goes back along the path to a stop with an untried literal.
    fn next_flip(&self, path: &mut Vec<Stop>, values: &mut [bool]) -> Option<Lit> {
        loop {
            let stop = path.last_mut()?;
            let clause = stop.falsified.first().map(|&id| self.instance.cnf.clause(id));
            if let Some(&lit) = clause.and_then(|clause| clause.get(stop.tried)) {
                stop.tried += 1;
                return Some(lit);
            }
            if let Some(entry) = path.pop()?.entry {
                values[entry.var().index()] = !entry.is_positive();
            }
        }
    }

    fn falsified(
        &self,
        suspects: impl Iterator<Item = ClauseId>,
        values: &[bool],
        standings: &[Standing],
    ) -> Vec<ClauseId> {
        let counts = |id: &ClauseId| {
            self.owners[id.index()].is_none_or(|owner| standings[owner] != Standing::Dropped)
        };
        let is_false =
            |id: &ClauseId| !self.instance.cnf.clause(*id).iter().any(|&lit| is_true(values, lit));
        suspects.filter(is_false).filter(counts).collect()
    }

    fn sole_owner(&self, falsified: &[ClauseId]) -> Option<usize> {
        let owner = self.owners[falsified.first()?.index()]?;
        falsified.iter().all(|id| self.owners[id.index()] == Some(owner)).then_some(owner)
    }
}
