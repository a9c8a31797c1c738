//! The search tree as it is drawn. Finished subtrees are folded as the search goes on, so that
//! memory follows the depth and not the number of steps.

use super::clause_db::Cause;
use crate::logic::words::{LABEL, counted};
use crate::logic::{ClauseId, Lit, Problem, Renumbering};
use crate::view::{self, MAX_HISTORY, MAX_NODES, Tone, Window};

/// A tree up to this size is kept whole.
const UNFOLDED_NODES: usize = 120;
/// What stands before each list of a node. A pure literal and an autarky are safe to set, but the
/// clauses do not imply them.
const HEADINGS: [&str; 3] = ["⇒", "pure:", "autarky:"];

/// The literals that one kind of rule has set at a node.
#[derive(Default)]
struct Assigned {
    first: Vec<Lit>,
    count: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum NodeState {
    #[default]
    Open,
    Conflict(ClauseId),
    /// Both sides of a split below have failed.
    Refuted,
    Folded,
    Model,
}

#[derive(Default)]
struct Node {
    parent: usize,
    /// `None` at the root.
    decision: Option<Lit>,
    /// One for each of [`HEADINGS`].
    assigned: [Assigned; 3],
    state: NodeState,
    /// In the finished part of the subtree.
    conflicts: usize,
}

pub(super) struct Tree {
    /// Parents come first.
    nodes: Vec<Node>,
    /// From the root to the current node.
    path: Vec<usize>,
    fold_at: usize,
    /// How many literals of each list a node remembers.
    most_listed: usize,
}

impl Tree {
    pub(super) fn new() -> Tree {
        Tree {
            nodes: vec![Node::default()],
            path: vec![0],
            fold_at: UNFOLDED_NODES,
            most_listed: LABEL.most,
        }
    }

    pub(super) fn keep_history(&mut self) {
        (self.fold_at, self.most_listed) = (MAX_HISTORY, usize::MAX);
    }

    pub(super) fn depth(&self) -> usize {
        self.path.len() - 1
    }

    fn here(&self) -> usize {
        self.path[self.depth()]
    }

    fn current(&mut self) -> &mut Node {
        let here = self.here();
        &mut self.nodes[here]
    }

    pub(super) fn descend(&mut self, decision: Lit) {
        self.nodes.push(Node { parent: self.here(), decision: Some(decision), ..Node::default() });
        self.path.push(self.nodes.len() - 1);
    }

    /// Lists a literal at the current node, unless it is that node's decision.
    pub(super) fn note(&mut self, lit: Lit, cause: Cause) {
        let heading = match cause {
            Cause::Decision => return,
            Cause::Unit(_) | Cause::FailedLiteral | Cause::Necessary => 0,
            Cause::Pure => 1,
            Cause::Autarky => 2,
        };
        let most = self.most_listed;
        let list = &mut self.current().assigned[heading];
        list.count += 1;
        if list.count <= most {
            list.first.push(lit);
        }
    }

    /// Returns whether the node was not marked before.
    pub(super) fn mark_conflict(&mut self, clause: ClauseId) -> bool {
        let node = self.current();
        let is_new = !matches!(node.state, NodeState::Conflict(_));
        (node.state, node.conflicts) = (NodeState::Conflict(clause), 1);
        is_new
    }

    pub(super) fn mark_model(&mut self) {
        self.current().state = NodeState::Model;
    }

    /// Leaves every node below `depth` as finished.
    pub(super) fn retreat_to(&mut self, depth: usize) {
        while self.depth() > depth {
            self.current().refute();
            let conflicts = self.current().conflicts;
            self.path.pop();
            self.current().conflicts += conflicts;
        }
        if self.nodes.len() > self.fold_at {
            self.fold();
        }
    }

    /// Passes the current node's failure up the path, as far as the other sides have failed too.
    /// Returns whether it reached the root.
    pub(super) fn refute_upwards(&mut self) -> bool {
        for depth in (1..self.path.len()).rev() {
            let node = &self.nodes[self.path[depth]];
            let other = node.decision.and_then(|lit| self.child(node.parent, !lit));
            if node.has_failed() && other.is_some_and(|other| self.nodes[other].has_failed()) {
                self.nodes[self.path[depth - 1]].refute();
            }
        }
        self.nodes[0].has_failed()
    }

    /// Whether a split on the path has failed on both sides, or the path ends in a conflict.
    pub(super) fn is_dead_end(&self) -> bool {
        self.path.iter().any(|&index| self.nodes[index].has_failed())
    }

    /// Goes back to the root, for a walk that may take any way down.
    pub(super) fn restart(&mut self) {
        self.path.truncate(1);
        self.current().forget_assigned();
    }

    /// Descends along an existing edge where there is one. Returns whether the split is new.
    pub(super) fn revisit(&mut self, decision: Lit) -> bool {
        if let Some(child) = self.child(self.here(), decision) {
            self.path.push(child);
            self.current().forget_assigned();
            return false;
        }
        let is_new = self.child(self.here(), !decision).is_none();
        self.descend(decision);
        is_new
    }

    fn child(&self, parent: usize, decision: Lit) -> Option<usize> {
        let is_it = |node: &Node| node.parent == parent && node.decision == Some(decision);
        self.nodes[parent..].iter().position(is_it).map(|offset| parent + offset)
    }

    /// Keeps the path and the finished sides next to it, without what is below them.
    fn fold(&mut self) {
        let mut new_index = vec![None; self.nodes.len()];
        let mut kept = Vec::new();
        for (index, mut node) in std::mem::take(&mut self.nodes).into_iter().enumerate() {
            let Some(parent) = (if index == 0 { Some(0) } else { new_index[node.parent] }) else {
                continue;
            };
            node.parent = parent;
            match node.state {
                NodeState::Open => new_index[index] = Some(kept.len()),
                NodeState::Refuted => node.state = NodeState::Folded,
                _ => {}
            }
            kept.push(node);
        }
        for index in &mut self.path {
            *index = new_index[*index].expect("the path is open");
        }
        self.fold_at = UNFOLDED_NODES.max(2 * kept.len());
        self.nodes = kept;
    }

    /// Where the tree is too large, its upper levels become one node.
    pub(super) fn draw(
        &self,
        problem: &Problem,
        numbers: &Renumbering,
        window: Window,
    ) -> Vec<view::Node> {
        let most = window.most(MAX_NODES);
        let mut sizes = vec![1; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().skip(1).rev() {
            sizes[node.parent] += sizes[index];
        }
        let fits = self.path.iter().position(|&index| sizes[index] < most);
        let hidden_levels = fits.unwrap_or(self.depth());
        let top = self.path[hidden_levels];
        let mut drawn = Vec::new();
        if hidden_levels > 0 {
            let label = counted(hidden_levels, "earlier level");
            drawn.push(view::Node {
                label,
                tone: Tone::Muted,
                current: true,
                ..Default::default()
            });
        }
        let mut places = vec![None; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().skip(top) {
            let parent =
                if index == top { drawn.len().checked_sub(1) } else { places[node.parent] };
            if (index == top || parent.is_some()) && drawn.len() < most {
                places[index] = Some(drawn.len());
                drawn.push(view::Node {
                    parents: parent.into_iter().collect(),
                    current: self.path.binary_search(&index).is_ok(),
                    ..node.draw(problem, numbers)
                });
            }
        }
        drawn
    }
}

impl Node {
    fn has_failed(&self) -> bool {
        !matches!(self.state, NodeState::Open | NodeState::Model)
    }

    fn refute(&mut self) {
        if self.state == NodeState::Open {
            self.state = NodeState::Refuted;
        }
    }

    fn forget_assigned(&mut self) {
        self.assigned = Default::default();
    }

    fn draw(&self, problem: &Problem, numbers: &Renumbering) -> view::Node {
        let mut details = Vec::new();
        for (heading, list) in HEADINGS.iter().zip(&self.assigned).filter(|it| it.1.count > 0) {
            let lits = list.first.iter().map(|&lit| problem.names.lit(numbers.original(lit)));
            let style = LABEL.at_most(list.first.len());
            details.push(format!("{heading} {}", style.join(lits, list.count)));
        }
        let mut source = view::Source::default();
        let tone = match self.state {
            NodeState::Open if self.decision.is_none() => Tone::Plain,
            NodeState::Open => Tone::Decision,
            NodeState::Refuted => Tone::Muted,
            NodeState::Folded => {
                details.push(format!("folded: {}", counted(self.conflicts, "conflict")));
                Tone::Muted
            }
            NodeState::Conflict(clause) => {
                details.push("conflict".to_owned());
                source.clause = Some(clause).filter(|id| id.index() < problem.cnf.len());
                Tone::Conflict
            }
            NodeState::Model => {
                details.push("model".to_owned());
                Tone::Satisfied
            }
        };
        let label = self
            .decision
            .map_or_else(|| "start".to_owned(), |lit| problem.names.setting(numbers.original(lit)));
        view::Node { label, detail: details.join("; "), tone, source, ..Default::default() }
    }
}
