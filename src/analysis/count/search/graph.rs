//! The graph whose edges join the variables of each clause, as vertices are eliminated from it.

use rustc_hash::FxHashSet;

use crate::analysis::count::formula::Formula;

/// Keeps the number of edges among each vertex's neighbours, from which its fill follows.
#[derive(Clone)]
pub(super) struct Graph {
    neighbours: Vec<FxHashSet<u32>>,
    triangles: Vec<u64>,
    changed: Vec<u32>,
    is_changed: Vec<bool>,
    /// Look-ups of edges so far.
    pub work: u64,
}

impl Graph {
    pub(super) fn new(formula: &Formula) -> Graph {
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

    pub(super) fn degree(&self, vertex: u32) -> u64 {
        self.neighbours[vertex as usize].len() as u64
    }

    /// The pairs of its neighbours that have no edge.
    pub(super) fn fill(&self, vertex: u32) -> u64 {
        let degree = self.degree(vertex);
        degree * degree.saturating_sub(1) / 2 - self.triangles[vertex as usize]
    }

    /// Joins all of the vertex's neighbours, removes it, and returns them.
    pub(super) fn eliminate(&mut self, vertex: u32) -> Vec<u32> {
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
        self.work += 10 * bag.len() as u64;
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

    pub(super) fn take_changed(&mut self) -> Vec<u32> {
        self.changed.iter().for_each(|&vertex| self.is_changed[vertex as usize] = false);
        std::mem::take(&mut self.changed)
    }
}
