//! A tree decomposition of a formula's graph. Deciding the variables near its root first makes the
//! formula fall apart early.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::components::scramble;
use super::graph::Graph;
use crate::analysis::count::formula::{Formula, Role};

/// A new edge costs as much as this many levels of the tree. Without a price on height, a chain
/// would be taken apart from its ends, and the search would take quadratic time.
const LEVELS_FOR_EDGE: u64 = 8;
/// What one more variable in a bag multiplies the search by. Propagation keeps it below 2.
const GROWTH: f64 = 1.6;
const MOST_TRIES: u64 = 12;
/// A variable with at most this many neighbours is eliminated whatever effort is left, since that takes
/// constant time. A formula is narrow if its bags cost no more than such ones, on average.
const NARROW: u64 = 16;

pub(super) struct Order {
    /// By variable: a score that is higher near the root. The narrower the decomposition is, the more
    /// the scores outweigh a variable's activity and frequency.
    pub priorities: Vec<f64>,
    pub is_narrow: bool,
}

impl Order {
    pub(super) fn new(formula: &Formula, effort: u64) -> Order {
        let graph = Graph::new(formula);
        let mut best = EliminationTree::by_min_fill(formula, graph.clone(), 0, effort);
        let mut work = best.work;
        for seed in 1..MOST_TRIES {
            if work > effort / 4 || work as f64 > best.cost() {
                break;
            }
            let other = EliminationTree::by_min_fill(formula, graph.clone(), seed, effort);
            work += other.work;
            if other.cost() < best.cost() {
                best = other;
            }
        }
        let depths = best.depths();
        let deepest = f64::from(depths.iter().copied().max().unwrap_or(0).max(1));
        let size = formula.var_count() as f64;
        let weight = (100.0 * (size / best.width().max(1) as f64).exp() / size).min(1e7 * deepest);
        let priorities =
            depths.iter().map(|&depth| weight * (1.0 - f64::from(depth) / deepest)).collect();
        Order { priorities, is_narrow: best.cost() <= size * GROWTH.powi(NARROW as i32) }
    }
}

/// A variable, and the neighbours that it had left when it was eliminated.
struct Bag {
    var: u32,
    others: Vec<u32>,
}

struct EliminationTree {
    var_count: usize,
    /// Children come before their parents, and the root is last.
    bags: Vec<Bag>,
    work: u64,
}

impl EliminationTree {
    /// Eliminates the variable that adds the fewest edges. The seed varies how much its degree
    /// matters, and breaks ties. What is left when the effort runs out becomes the root.
    fn by_min_fill(formula: &Formula, mut graph: Graph, seed: u64, effort: u64) -> EliminationTree {
        let var_count = formula.var_count();
        let mut heights = vec![0; var_count];
        // Hidden variables are decided last, so they are eliminated first.
        let rank = |graph: &Graph, heights: &[u64], var: u32| {
            let is_counted = formula.roles[var as usize] != Role::Hidden;
            let edges = graph.fill(var) + graph.degree(var) * (seed % 3);
            let tie =
                if seed == 0 { graph.degree(var) } else { scramble(seed << 32 | u64::from(var)) };
            Reverse((is_counted, edges * LEVELS_FOR_EDGE + heights[var as usize], tie, var))
        };
        let vars = 0..var_count as u32;
        let mut queue: BinaryHeap<_> =
            vars.clone().map(|var| rank(&graph, &heights, var)).collect();
        let (mut bags, mut is_gone) = (Vec::new(), vec![false; var_count]);
        while let Some(entry @ Reverse((.., var))) = queue.pop() {
            if is_gone[var as usize] || entry != rank(&graph, &heights, var) {
                continue;
            }
            if graph.work > effort && graph.degree(var) > NARROW {
                break;
            }
            is_gone[var as usize] = true;
            let others = graph.eliminate(var);
            for &other in &others {
                heights[other as usize] = heights[other as usize].max(heights[var as usize] + 1);
            }
            for changed in graph.take_changed() {
                queue.push(rank(&graph, &heights, changed));
            }
            bags.push(Bag { var, others });
        }
        let mut others: Vec<u32> = vars.filter(|&var| !is_gone[var as usize]).collect();
        if let Some(var) = others.pop() {
            bags.push(Bag { var, others });
        }
        EliminationTree { var_count, bags, work: graph.work + 20 * var_count as u64 }
    }

    fn width(&self) -> usize {
        self.bags.iter().map(|bag| bag.others.len()).max().unwrap_or(0)
    }

    /// An estimate of the nodes that the search will visit.
    fn cost(&self) -> f64 {
        self.bags.iter().map(|bag| GROWTH.powi(bag.others.len() as i32)).sum()
    }

    /// By bag.
    fn parents(&self) -> Vec<Option<usize>> {
        let mut places = vec![self.bags.len() - 1; self.var_count];
        self.bags.iter().enumerate().for_each(|(place, bag)| places[bag.var as usize] = place);
        let parent = |(place, bag): (usize, &Bag)| {
            bag.others.iter().map(|&var| places[var as usize]).min().filter(|&above| above > place)
        };
        self.bags.iter().enumerate().map(parent).collect()
    }

    /// By variable. A bag that only adds its variable to its parent is merged with it, which leaves
    /// the search more choice.
    fn depths(&self) -> Vec<u32> {
        let (mut depths, mut has_merged) = (vec![0; self.var_count], vec![false; self.bags.len()]);
        for (bag, parent) in self.bags.iter().zip(self.parents()).rev() {
            let Some(parent) = parent else { continue };
            let above = &self.bags[parent];
            let merges = bag.others.len() == above.others.len() + 1 && !has_merged[parent];
            has_merged[parent] |= merges;
            depths[bag.var as usize] = depths[above.var as usize] + u32::from(!merges);
        }
        depths
    }
}
