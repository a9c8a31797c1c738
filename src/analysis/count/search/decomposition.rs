//! A tree decomposition of the graph whose edges join the variables of each clause. Deciding the
//! variables near its root first makes the formula fall apart early.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::analysis::count::formula::{Formula, Role};

/// A new edge costs as much as this many levels of the tree. Without a price on height, a chain
/// would be taken apart from its ends, and the search would take quadratic time.
const LEVELS_FOR_EDGE: u64 = 8;

/// By variable: a score that is higher near the root. The narrower the decomposition is, the more
/// the scores outweigh a variable's activity and frequency.
pub(super) fn priorities(formula: &Formula, effort: u64) -> Vec<f64> {
    let tree = EliminationTree::by_min_fill(formula, effort);
    let depths = tree.depths();
    let deepest = f64::from(depths.iter().copied().max().unwrap_or(0).max(1));
    let size = formula.var_count() as f64;
    let weight = (100.0 * (size / tree.width.max(1) as f64).exp() / size).min(1e7 * deepest);
    depths.iter().map(|&depth| weight * (1.0 - f64::from(depth) / deepest)).collect()
}

struct EliminationTree {
    var_count: usize,
    /// In order, each with the neighbours that it had left. Any other variable is in the root.
    eliminated: Vec<(u32, Vec<u32>)>,
    width: usize,
}

impl EliminationTree {
    /// Eliminates the variable that adds the fewest edges, for as long as the effort lasts.
    fn by_min_fill(formula: &Formula, effort: u64) -> EliminationTree {
        let var_count = formula.var_count();
        let mut graph = Graph::new(formula);
        let mut heights = vec![0; var_count];
        // Hidden variables are decided last, so they are eliminated first.
        let cost = |graph: &Graph, heights: &[u64], var: u32| {
            let is_counted = formula.roles[var as usize] != Role::Hidden;
            let price = graph.fill(var) * LEVELS_FOR_EDGE + heights[var as usize];
            Reverse((is_counted, price, graph.neighbours[var as usize].len(), var))
        };
        let mut queue: BinaryHeap<_> =
            (0..var_count as u32).map(|var| cost(&graph, &heights, var)).collect();
        let (mut eliminated, mut is_gone) = (Vec::new(), vec![false; var_count]);
        while let Some(entry @ Reverse((.., var))) = queue.pop().filter(|_| graph.work <= effort) {
            if is_gone[var as usize] || entry != cost(&graph, &heights, var) {
                continue;
            }
            is_gone[var as usize] = true;
            let bag = graph.eliminate(var);
            for &other in &bag {
                heights[other as usize] = heights[other as usize].max(heights[var as usize] + 1);
            }
            for changed in graph.take_changed() {
                queue.push(cost(&graph, &heights, changed));
            }
            eliminated.push((var, bag));
        }
        let widest = eliminated.iter().map(|(_, bag)| bag.len()).max().unwrap_or(0);
        EliminationTree { var_count, width: widest.max(var_count - eliminated.len()), eliminated }
    }

    /// By variable. One whose bag only adds itself to its parent's has the depth of that parent.
    fn depths(&self) -> Vec<u32> {
        let mut places = vec![usize::MAX; self.var_count];
        for (place, &(var, _)) in self.eliminated.iter().enumerate() {
            places[var as usize] = place;
        }
        let parent = |bag: &[u32]| bag.iter().copied().min_by_key(|&var| places[var as usize]);
        let mut child_counts = vec![0; self.var_count];
        for parent in self.eliminated.iter().filter_map(|(_, bag)| parent(bag)) {
            child_counts[parent as usize] += 1;
        }
        let mut depths = vec![0; self.var_count];
        for (var, bag) in self.eliminated.iter().rev() {
            let Some(parent) = parent(bag).map(|parent| parent as usize) else { continue };
            let above = self.eliminated.get(places[parent]);
            let is_same_bag = child_counts[parent] == 1
                && above.is_some_and(|(_, above)| above.len() + 1 == bag.len());
            depths[*var as usize] = depths[parent] + u32::from(!is_same_bag);
        }
        depths
    }
}

/// Keeps the number of edges among each vertex's neighbours, from which its fill follows.
struct Graph {
    neighbours: Vec<FxHashSet<u32>>,
    triangles: Vec<u64>,
    changed: Vec<u32>,
    is_changed: Vec<bool>,
    work: u64,
}

impl Graph {
    fn new(formula: &Formula) -> Graph {
        let count = formula.var_count();
        let mut graph = Graph {
            neighbours: vec![FxHashSet::default(); count],
            triangles: vec![0; count],
            changed: Vec::new(),
            is_changed: vec![false; count],
            work: 0,
        };
        for clause in formula.cnf.clauses() {
            for a in clause.iter().map(|lit| lit.var().index()) {
                let others = clause.iter().map(|lit| lit.var().index()).filter(|&b| b != a);
                others.for_each(|b| _ = graph.neighbours[a].insert(b as u32));
            }
        }
        graph.count_triangles();
        graph
    }

    /// Finds each triangle once, from its corner of least degree (Chiba and Nishizeki 1985).
    fn count_triangles(&mut self) {
        let rank = |vertex: u32| (self.neighbours[vertex as usize].len(), vertex);
        let higher = |(vertex, all): (u32, &FxHashSet<u32>)| {
            all.iter().copied().filter(|&other| rank(other) > rank(vertex)).collect()
        };
        let higher: Vec<Vec<u32>> = (0..).zip(&self.neighbours).map(higher).collect();
        let mut marks = vec![usize::MAX; higher.len()];
        for (a, seconds) in higher.iter().enumerate() {
            seconds.iter().for_each(|&b| marks[b as usize] = a);
            for &b in seconds {
                let mut found = 0;
                for &c in higher[b as usize].iter().filter(|&&c| marks[c as usize] == a) {
                    self.triangles[c as usize] += 1;
                    found += 1;
                }
                self.triangles[a] += found;
                self.triangles[b as usize] += found;
            }
        }
    }

    /// The pairs of its neighbours that have no edge.
    fn fill(&self, vertex: u32) -> u64 {
        let degree = self.neighbours[vertex as usize].len() as u64;
        degree * degree.saturating_sub(1) / 2 - self.triangles[vertex as usize]
    }

    /// Joins all of the vertex's neighbours, removes it, and returns them.
    fn eliminate(&mut self, vertex: u32) -> Vec<u32> {
        let bag: Vec<u32> = self.neighbours[vertex as usize].iter().copied().collect();
        for (place, &a) in bag.iter().enumerate() {
            if self.fill(vertex) == 0 {
                break;
            }
            self.work += (bag.len() - place) as u64;
            for &b in &bag[place + 1..] {
                if !self.neighbours[a as usize].contains(&b) {
                    self.add_edge(a, b);
                }
            }
        }
        for &other in &bag {
            self.neighbours[other as usize].remove(&vertex);
            self.triangles[other as usize] -= bag.len() as u64 - 1;
            self.mark_changed(other);
        }
        (self.neighbours[vertex as usize], self.triangles[vertex as usize]) = Default::default();
        bag
    }

    fn add_edge(&mut self, a: u32, b: u32) {
        let (of_a, of_b) = (&self.neighbours[a as usize], &self.neighbours[b as usize]);
        self.work += of_a.len().min(of_b.len()) as u64;
        let common: Vec<u32> = of_a.intersection(of_b).copied().collect();
        for (end, other_end) in [(a, b), (b, a)] {
            self.triangles[end as usize] += common.len() as u64;
            self.neighbours[end as usize].insert(other_end);
        }
        for third in common {
            self.triangles[third as usize] += 1;
            self.mark_changed(third);
        }
    }

    fn mark_changed(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.is_changed[vertex as usize], true) {
            self.changed.push(vertex);
        }
    }

    fn take_changed(&mut self) -> Vec<u32> {
        self.changed.iter().for_each(|&vertex| self.is_changed[vertex as usize] = false);
        std::mem::take(&mut self.changed)
    }
}
