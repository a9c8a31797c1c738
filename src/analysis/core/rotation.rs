//! Model rotation: an assignment that falsifies just one part proves that the part is needed, and
//! flipping one of its variables often gives such an assignment for another part.

use rustc_hash::FxHashSet;

use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Lit, Part};
use crate::sat::Instance;

/// The walk passes through assignments that falsify two parts only if these are this few clauses.
const MAX_FALSIFIED: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Membership {
    Undecided,
    Needed,
    Dropped,
}

pub(super) struct Rotation<'a> {
    instance: &'a Instance,
    /// Each clause's index among the members; `None` for the background.
    owners: Vec<Option<usize>>,
    occurrences: ByLiteral<ClauseId>,
}

/// An assignment on the path of the walk.
struct Frame {
    /// The literal that was made true to get here.
    entry: Option<Lit>,
    falsified: Vec<ClauseId>,
    /// How many literals of the first falsified clause have been tried.
    tried: usize,
}

impl<'a> Rotation<'a> {
    pub(super) fn new(instance: &'a Instance, members: &[(Part, Vec<ClauseId>)]) -> Rotation<'a> {
        let mut owners = vec![None; instance.cnf.len()];
        for (index, (_, clauses)) in members.iter().enumerate() {
            clauses.iter().for_each(|clause| owners[clause.index()] = Some(index));
        }
        let occurrences = ByLiteral::occurrences(&instance.cnf, 2 * instance.var_count());
        Rotation { instance, owners, occurrences }
    }

    /// Marks the open parts that `values` and its rotations prove to be needed, and returns them.
    pub(super) fn explore(
        &self,
        mut values: Vec<bool>,
        memberships: &mut [Membership],
    ) -> Vec<usize> {
        let mut found = Vec::new();
        // Rotating through parts that are known to be needed reaches more of the undecided ones.
        let (mut visited, mut passed) = (vec![false; self.owners.len()], FxHashSet::default());
        let mut path: Vec<Frame> = Vec::new();
        let mut entry = None;
        let mut falsified = self.falsified(self.instance.cnf.ids(), &values, memberships);
        loop {
            let mut tried = usize::MAX;
            let owner = self.sole_owner(&falsified);
            // A group may take several flips, between which the next group is falsified already.
            let is_within_group = || {
                falsified.len() <= MAX_FALSIFIED
                    && falsified.first().is_some_and(|id| {
                        path.last().is_some_and(|it| {
                            it.falsified.contains(id)
                                && self.owners[id.index()] == self.owners[it.falsified[0].index()]
                        })
                    })
            };
            let is_new = match owner {
                Some(_) => !std::mem::replace(&mut visited[falsified[0].index()], true),
                None => is_within_group() && passed.insert((falsified[0], entry)),
            };
            if is_new {
                tried = 0;
            }
            if let Some(owner) = owner.filter(|&it| memberships[it] == Membership::Undecided) {
                memberships[owner] = Membership::Needed;
                found.push(owner);
            }
            path.push(Frame { entry, falsified, tried });
            let Some(lit) = self.next_flip(&mut path, &mut values) else { return found };
            values[lit.var().index()] = lit.is_positive();
            let before = &path.last().expect("the flip comes from a frame").falsified;
            // The flip has satisfied the first, which may be long.
            let suspects = before[1..].iter().chain(self.occurrences.get(!lit)).copied();
            falsified = self.falsified(suspects, &values, memberships);
            entry = Some(lit);
        }
    }

    /// Goes back along the path to an assignment with an untried literal.
    fn next_flip(&self, path: &mut Vec<Frame>, values: &mut [bool]) -> Option<Lit> {
        loop {
            let frame = path.last_mut()?;
            let clause = frame.falsified.first().map(|&id| self.instance.cnf.clause(id));
            if let Some(&lit) = clause.and_then(|clause| clause.get(frame.tried)) {
                frame.tried += 1;
                // Flipping straight back would only look at a long clause once more.
                if frame.entry == Some(!lit) {
                    continue;
                }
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
        memberships: &[Membership],
    ) -> Vec<ClauseId> {
        let counts = |id: &ClauseId| {
            self.owners[id.index()].is_none_or(|owner| memberships[owner] != Membership::Dropped)
        };
        let is_false =
            |id: &ClauseId| !self.instance.cnf.clause(*id).iter().any(|&lit| lit.holds_in(values));
        suspects.filter(is_false).filter(counts).collect()
    }

    fn sole_owner(&self, falsified: &[ClauseId]) -> Option<usize> {
        let owner = self.owners[falsified.first()?.index()]?;
        falsified.iter().all(|id| self.owners[id.index()] == Some(owner)).then_some(owner)
    }
}
