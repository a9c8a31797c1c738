//! A persistent sequence whose nodes cache the sum of their items, so that a snapshot is one
//! pointer and an edit or a look-up costs the logarithm of the length.

use std::ops::Range;
use std::sync::Arc;

const FANOUT: usize = 16;

/// Totals over a run of items. `add` must be associative, with `default` as its zero.
pub(super) trait Summary: Clone + Default {
    fn add(&mut self, next: &Self);
}

pub(super) trait Summed {
    type Summary: Summary;

    fn summary(&self) -> Self::Summary;
}

struct Node<T: Summed> {
    len: usize,
    summary: T::Summary,
    content: Content<T>,
}

enum Content<T: Summed> {
    Item(T),
    Children(Vec<Arc<Node<T>>>),
}

impl<T: Summed> Node<T> {
    fn leaf(item: T) -> Arc<Node<T>> {
        Arc::new(Node { len: 1, summary: item.summary(), content: Content::Item(item) })
    }

    fn branch(children: &[Arc<Node<T>>]) -> Arc<Node<T>> {
        let mut summary = T::Summary::default();
        children.iter().for_each(|child| summary.add(&child.summary));
        let len = children.iter().map(|child| child.len).sum();
        Arc::new(Node { len, summary, content: Content::Children(children.to_vec()) })
    }

    /// Evenly filled parents for `nodes`.
    fn group(nodes: &[Arc<Node<T>>]) -> Vec<Arc<Node<T>>> {
        let size = nodes.len().div_ceil(nodes.len().div_ceil(FANOUT).max(1)).max(1);
        nodes.chunks(size).map(Node::branch).collect()
    }

    fn children(&self) -> &[Arc<Node<T>>] {
        match &self.content {
            Content::Item(_) => &[],
            Content::Children(children) => children,
        }
    }

    /// The nodes that take this one's place. `range` is not empty, and its first leaf takes `new`.
    fn splice(&self, range: Range<usize>, new: &mut Vec<Arc<Node<T>>>) -> Vec<Arc<Node<T>>> {
        if let Content::Item(_) = self.content {
            return std::mem::take(new);
        }
        let mut kept = Vec::new();
        let mut start = 0;
        for child in self.children() {
            let end = start + child.len;
            if end <= range.start || range.end <= start {
                kept.push(child.clone());
            } else {
                kept.extend(
                    child.splice(range.start.saturating_sub(start)..range.end - start, new),
                );
            }
            start = end;
        }
        Node::group(&kept)
    }
}

pub(super) struct Tree<T: Summed>(Arc<Node<T>>);

impl<T: Summed> Clone for Tree<T> {
    fn clone(&self) -> Tree<T> {
        Tree(self.0.clone())
    }
}

impl<T: Summed> Tree<T> {
    pub(super) fn new(items: Vec<T>) -> Tree<T> {
        Tree::rooted(items.into_iter().map(Node::leaf).collect())
    }

    fn rooted(mut nodes: Vec<Arc<Node<T>>>) -> Tree<T> {
        while nodes.len() > 1 {
            nodes = Node::group(&nodes);
        }
        let mut root = nodes.pop().unwrap_or_else(|| Node::branch(&[]));
        while let [only] = root.children() {
            root = only.clone();
        }
        Tree(root)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len
    }

    pub(super) fn summary(&self) -> &T::Summary {
        &self.0.summary
    }

    /// Replaces the items in `range`, which must not be empty.
    pub(super) fn splice(&mut self, range: Range<usize>, items: Vec<T>) {
        assert!(range.start < range.end && range.end <= self.len());
        let mut new = items.into_iter().map(Node::leaf).collect();
        *self = Tree::rooted(self.0.splice(range, &mut new));
    }

    /// The first item through which the running `measure` exceeds `target`, with its index and
    /// the sum of the items before it. `measure` may be a count or a maximum.
    pub(super) fn seek(
        &self,
        target: usize,
        measure: impl Fn(&T::Summary) -> usize,
    ) -> Option<(usize, T::Summary, &T)> {
        if measure(self.summary()) <= target {
            return None;
        }
        let (mut node, mut index, mut before) = (&*self.0, 0, T::Summary::default());
        loop {
            if let Content::Item(item) = &node.content {
                return Some((index, before, item));
            }
            for child in node.children() {
                node = child;
                let mut through = before.clone();
                through.add(&child.summary);
                if measure(&through) > target {
                    break;
                }
                before = through;
                index += child.len;
            }
        }
    }
}
