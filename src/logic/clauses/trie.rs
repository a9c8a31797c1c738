//! A trie of sorted clauses, which finds a stored subset of a clause without visiting the rest.

use rustc_hash::FxHashMap;

use super::Line;
use crate::logic::Lit;

const ROOT: u32 = 0;

#[derive(Clone, Copy, Default)]
struct Node {
    children: u32,
    /// The clause that ends here.
    line: Option<Line>,
}

/// Edges lie in one hash map: lists of siblings were quadratic around literals in many clauses.
pub(super) struct Trie {
    nodes: Vec<Node>,
    edges: FxHashMap<(u32, Lit), u32>,
    unused: Vec<u32>,
}

impl Trie {
    pub(super) fn new() -> Trie {
        Trie { nodes: vec![Node::default()], edges: FxHashMap::default(), unused: Vec::new() }
    }

    /// Stores the clause, unless an equal one is there; then gives that one.
    pub(super) fn insert(&mut self, clause: &[Lit], line: Line) -> Option<Line> {
        let mut node = ROOT;
        for &lit in clause {
            node = *self.edges.entry((node, lit)).or_insert_with(|| {
                self.nodes[node as usize].children += 1;
                self.unused.pop().unwrap_or_else(|| {
                    self.nodes.push(Node::default());
                    self.nodes.len() as u32 - 1
                })
            });
        }
        Some(*self.nodes[node as usize].line.get_or_insert(line)).filter(|&stored| stored != line)
    }

    pub(super) fn remove(&mut self, clause: &[Lit]) {
        let mut path = vec![ROOT];
        for (depth, &lit) in clause.iter().enumerate() {
            path.push(self.edges[&(path[depth], lit)]);
        }
        self.nodes[path[clause.len()] as usize].line = None;
        for (depth, &lit) in clause.iter().enumerate().rev() {
            let (parent, child) = (path[depth], path[depth + 1]);
            let Node { children: 0, line: None } = self.nodes[child as usize] else { break };
            self.edges.remove(&(parent, lit));
            self.unused.push(child);
            self.nodes[parent as usize].children -= 1;
        }
    }

    pub(super) fn find_subset(&self, clause: &[Lit]) -> Option<Line> {
        let mut pending = Vec::with_capacity(2 * clause.len() + 1);
        pending.push((ROOT, 0));
        while let Some((node, from)) = pending.pop() {
            let Node { children, line } = self.nodes[node as usize];
            if line.is_some() {
                return line;
            }
            let step = |place: usize| Some((*self.edges.get(&(node, clause[place]))?, place + 1));
            pending.extend((from..clause.len()).filter_map(step).take(children as usize));
        }
        None
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>() + self.edges.capacity() * 16
    }
}
