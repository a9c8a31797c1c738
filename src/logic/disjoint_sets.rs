//! Union-find over the indices of variables, literals or clauses.

/// Each member's parent. The root of a set is its lowest member.
pub(crate) struct DisjointSets(Vec<u32>);

impl DisjointSets {
    pub(crate) fn new(size: usize) -> DisjointSets {
        DisjointSets((0..size as u32).collect())
    }

    /// Every other member of its set must be separated too, before any of them is used again.
    pub(crate) fn separate(&mut self, member: u32) {
        self.0[member as usize] = member;
    }

    pub(crate) fn find(&mut self, mut member: u32) -> u32 {
        loop {
            let parent = self.0[member as usize];
            let grandparent = self.0[parent as usize];
            if parent == grandparent {
                return parent;
            }
            self.0[member as usize] = grandparent;
            member = grandparent;
        }
    }

    pub(crate) fn join(&mut self, mut members: impl Iterator<Item = u32>) {
        let Some(first) = members.next() else { return };
        let mut root = self.find(first);
        for member in members {
            let other = self.find(member);
            self.0[root.max(other) as usize] = root.min(other);
            root = root.min(other);
        }
    }
}
