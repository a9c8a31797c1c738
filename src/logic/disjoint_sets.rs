//! Union-find over the indices of variables, literals or clauses.

/// Each member's parent. The root of a set is its lowest member.
pub(crate) struct DisjointSets(Vec<u32>);

impl DisjointSets {
    pub(crate) fn new(size: usize) -> DisjointSets {
        DisjointSets((0..size as u32).collect())
    }

    /// Sorts items into the groups that their members connect. The groups come in the order of their
    /// lowest members, each ascending. An item without members is in none.
    pub(crate) fn connect<T: Copy + Ord>(
        size: usize,
        items: impl Iterator<Item = (T, impl Iterator<Item = u32>)>,
    ) -> Vec<Vec<T>> {
        let (mut sets, mut by_root) = (DisjointSets::new(size), Vec::new());
        for (item, members) in items {
            let mut members = members.peekable();
            by_root.extend(members.peek().map(|&first| (first, item)));
            sets.join(members);
        }
        by_root.iter_mut().for_each(|(root, _)| *root = sets.find(*root));
        by_root.sort_unstable();
        by_root.chunk_by(|a, b| a.0 == b.0).map(|run| run.iter().map(|it| it.1).collect()).collect()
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
