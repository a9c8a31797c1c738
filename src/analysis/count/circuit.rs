//! Smooth decision-DNNF (Darwiche 2004) in one array.
//!
//! A node is a choice between at most two branches that exclude each other. A branch sets some
//! literals, leaves some variables free, and has children that share no variable. Together these
//! cover the same counted variables in both branches. Children come before their parents.

use serde::{Deserialize, Serialize};

use crate::logic::{Lit, Var};

pub(super) type NodeId = u32;

/// The lengths of a branch's three lists, which follow it.
const HEADER: usize = 3;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Circuit {
    words: Vec<u32>,
    ends: Vec<usize>,
}

pub(super) struct Branch<'a> {
    /// Each as its [`Lit::index`].
    pub lits: &'a [u32],
    /// Each as its [`Var::index`]. None of them has weights.
    pub free: &'a [u32],
    pub children: &'a [NodeId],
}

impl Circuit {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.words[..]) + size_of_val(&self.ends[..])
    }

    /// Makes a node of the branches that `drafts` holds from `start` on, and removes them there.
    pub(super) fn push(&mut self, drafts: &mut Drafts, start: usize) -> NodeId {
        self.words.extend(drafts.0.drain(start..));
        self.ends.push(self.words.len());
        self.ends.len() as NodeId - 1
    }

    pub(super) fn truncate(&mut self, nodes: usize) {
        self.ends.truncate(nodes);
        self.words.truncate(self.ends.last().copied().unwrap_or(0));
    }

    pub(super) fn branches(&self, node: usize) -> impl Iterator<Item = Branch<'_>> {
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before]);
        let mut rest = &self.words[start..self.ends[node]];
        std::iter::from_fn(move || {
            let (lengths, lists) = rest.split_first_chunk::<HEADER>()?;
            rest = lists;
            let [lits, free, children] = lengths.map(|length| {
                rest.split_off(..length as usize).expect("the header gives the length")
            });
            Some(Branch { lits, free, children })
        })
    }
}

/// The branches of the nodes that a search has not finished, as a stack.
#[derive(Default)]
pub(super) struct Drafts(Vec<u32>);

impl Drafts {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub(super) fn open_branch(&mut self, lits: &[Lit], free: &[Var]) {
        self.0.extend([lits.len() as u32, free.len() as u32, 0]);
        self.0.extend(lits.iter().map(|lit| lit.index() as u32));
        self.0.extend(free.iter().map(|var| var.index() as u32));
    }

    /// `branch` is where the topmost branch starts.
    pub(super) fn add_child(&mut self, branch: usize, child: NodeId) {
        self.0[branch + HEADER - 1] += 1;
        self.0.push(child);
    }
}
