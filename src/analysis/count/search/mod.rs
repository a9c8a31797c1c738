//! Compiles a formula to a circuit by exhaustive search with components, caching and clause
//! learning (Sang et al. 2004), in the order of a tree decomposition (Korhonen and Järvisalo 2021).
//!
//! While some other component has no model, learned clauses can take models from the one at hand.
//! The branch that holds both then fails, so a failed branch takes back all that it has cached.

mod components;
mod decomposition;
mod graph;

use components::{Component, Components, Key};
use decomposition::Order;
use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Drafts, NodeId};
use super::formula::{Formula, Role};
use super::propagator::{ClauseRef, Propagator};
use crate::logic::{Lit, Var};

/// What an entry of the cache takes while the table is being doubled.
const BYTES_FOR_ENTRY: usize = 100;
const CONFLICTS_BETWEEN_DECAYS: u64 = 256;
const CONFLICTS_BETWEEN_REDUCTIONS: u64 = 4096;

/// A component whose branches are being searched.
struct Frame {
    component: Component,
    decision: Lit,
    is_second_branch: bool,
    /// Where the node and its current branch start among the drafts.
    node_start: usize,
    branch_start: usize,
    /// The length of `pending`, and the number of nodes, before the current branch.
    pending_before: usize,
    nodes_before: usize,
}

pub(super) struct CountSearch {
    /// By variable: how early the decomposition wants it decided.
    pub priorities: Vec<f64>,
    /// Whether the decomposition promises little work for each variable.
    pub is_narrow: bool,
    roles: Vec<Role>,
    propagator: Propagator,
    components: Components,
    circuit: Circuit,
    drafts: Drafts,
    cache: FxHashMap<Key, NodeId>,
    /// By node.
    keys: Vec<Key>,
    frames: Vec<Frame>,
    /// The components that the branches in `frames` still have to compile.
    pending: Vec<Component>,
    activity: Vec<f64>,
    /// By variable: a learned unit clause.
    facts: Vec<Option<Lit>>,
    has_facts: bool,
    /// What the clause that was learned from the last conflict implies in the other branch.
    asserted: Option<(Lit, ClauseRef)>,
    has_failed: bool,
    conflicts: u64,
}

impl CountSearch {
    /// The clauses are sets of at least two literals. `effort` bounds the search for an order.
    pub(super) fn new(formula: &Formula, effort: u64) -> CountSearch {
        let mut propagator = Propagator::new(formula.var_count());
        formula.cnf.clauses().for_each(|clause| _ = propagator.attach(clause));
        let Order { priorities, is_narrow } = Order::new(formula, effort);
        let mut search = CountSearch {
            priorities,
            is_narrow,
            roles: formula.roles.clone(),
            propagator,
            components: Components::new(formula),
            circuit: Circuit::default(),
            drafts: Drafts::default(),
            cache: FxHashMap::default(),
            keys: Vec::new(),
            frames: Vec::new(),
            pending: Vec::new(),
            activity: vec![0.0; formula.var_count()],
            facts: vec![None; formula.var_count()],
            has_facts: false,
            asserted: None,
            has_failed: false,
            conflicts: 0,
        };
        search.enter(search.components.whole());
        search
    }

    pub(super) fn work(&self) -> u64 {
        self.propagator.work + self.components.work
    }

    pub(super) fn bytes(&self) -> usize {
        self.circuit.bytes() + BYTES_FOR_ENTRY * self.keys.len()
    }

    /// Goes on until the circuit is complete, or the work or the bytes have reached their limits.
    /// The last node is the root, and a formula without models has no nodes.
    pub(super) fn run(&mut self, work: u64, bytes: usize) -> Option<Circuit> {
        while let Some(frame) = self.frames.last() {
            if self.work() > work || self.bytes() > bytes {
                return None;
            }
            if self.has_failed || self.pending.len() == frame.pending_before {
                self.close_branch();
                continue;
            }
            let component = self.pending.pop().expect("the branch has another component");
            match self.cache.get(&component.key) {
                Some(&node) => self.drafts.add_child(frame.branch_start, node),
                None => self.enter(component),
            }
        }
        Some(std::mem::take(&mut self.circuit))
    }

    fn enter(&mut self, component: Component) {
        self.frames.push(Frame {
            decision: self.choose(&component).negative(),
            component,
            is_second_branch: false,
            node_start: self.drafts.len(),
            branch_start: self.drafts.len(),
            pending_before: self.pending.len(),
            nodes_before: self.circuit.len(),
        });
        self.open_branch();
    }

    /// A hidden variable must wait for all counted ones, or its branches would share models.
    fn choose(&self, component: &Component) -> Var {
        let is_eligible =
            |var: &Var| !component.is_counted || self.roles[var.index()] != Role::Hidden;
        let scored = self.components.vars(component).filter(is_eligible).map(|var| {
            let index = var.index();
            let frequency = f64::from(self.components.frequency[index]);
            (self.priorities[index] + self.activity[index] + frequency, var)
        });
        let best = scored.max_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        best.expect("a component has a variable").1
    }

    fn open_branch(&mut self) {
        let frame = self.frames.last().expect("a component was entered");
        let component = frame.component.clone();
        self.propagator.decide(frame.decision);
        self.has_failed = !self.assign_learned(&component);
        if self.has_failed {
            return;
        }
        if let Err(conflict) = self.propagator.propagate() {
            self.has_failed = true;
            return self.learn(conflict);
        }
        self.components.split(&component, &self.propagator.values, &mut self.pending);
        self.drafts.open_branch(&self.components.implied, &self.components.free);
    }

    /// Sets the literals that are known to hold but that no watch would find. Returns whether they
    /// agree with the decision.
    fn assign_learned(&mut self, component: &Component) -> bool {
        if let Some((lit, reason)) = self.asserted.take()
            && self.propagator.is_open(lit.var())
        {
            self.propagator.assign(lit, Some(reason));
        }
        if self.has_facts {
            for fact in self.components.vars(component).filter_map(|var| self.facts[var.index()]) {
                if self.propagator.is_open(fact.var()) {
                    self.propagator.assign_fact(fact);
                } else if !self.propagator.is_true(fact) {
                    return false;
                }
            }
        }
        true
    }

    fn learn(&mut self, conflict: ClauseRef) {
        let learned = self.propagator.analyze(conflict, |var| self.activity[var.index()] += 1.0);
        self.conflicts += 1;
        if self.conflicts.is_multiple_of(CONFLICTS_BETWEEN_DECAYS) {
            self.activity.iter_mut().for_each(|activity| *activity /= 2.0);
        }
        if self.conflicts.is_multiple_of(CONFLICTS_BETWEEN_REDUCTIONS) {
            self.propagator.reduce();
        }
        match learned {
            Some(lits) if lits.len() == 1 => {
                self.facts[lits[0].var().index()] = Some(lits[0]);
                self.has_facts = true;
            }
            Some(lits) => self.asserted = Some((lits[0], self.propagator.learn(lits))),
            None => {}
        }
    }

    fn close_branch(&mut self) {
        self.propagator.backtrack(self.frames.len() - 1);
        let frame = self.frames.last_mut().expect("a branch is open");
        if self.has_failed {
            self.drafts.truncate(frame.branch_start);
            self.pending.truncate(frame.pending_before);
            self.circuit.truncate(frame.nodes_before);
            self.keys.drain(frame.nodes_before..).for_each(|key| _ = self.cache.remove(&key));
        }
        if !frame.is_second_branch && (frame.component.is_counted || self.has_failed) {
            (frame.is_second_branch, frame.decision) = (true, !frame.decision);
            (frame.branch_start, frame.nodes_before) = (self.drafts.len(), self.circuit.len());
            return self.open_branch();
        }
        let frame = self.frames.pop().expect("a branch is open");
        self.asserted = None;
        self.has_failed = self.drafts.len() == frame.node_start;
        if !self.has_failed {
            let node = self.circuit.push(&mut self.drafts, frame.node_start);
            self.keys.push(frame.component.key);
            self.cache.insert(frame.component.key, node);
            if let Some(parent) = self.frames.last() {
                self.drafts.add_child(parent.branch_start, node);
            }
        }
    }
}
