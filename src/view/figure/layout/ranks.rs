//! The layer of each node of a graph. Every edge leads to a later layer.

use crate::view::Side;
use crate::view::figure::content::Diagram;

/// Each clause stands just before its first use, which keeps the edges of input clauses short.
pub(super) fn latest(diagram: &Diagram) -> Vec<usize> {
    let mut heights = vec![0; diagram.vertices.len()];
    for (child, vertex) in diagram.vertices.iter().enumerate().rev() {
        for &parent in &vertex.node.parents {
            heights[parent] = heights[parent].max(heights[child] + 1);
        }
    }
    let top = heights.iter().copied().max().unwrap_or(0);
    heights.iter().map(|height| top - height).collect()
}

/// Each assignment stands just after its last cause. Where it can, the conflict side starts after
/// all of the cut's clause, and then its first layer is given too.
pub(super) fn around_cut(diagram: &Diagram) -> (Vec<usize>, Option<usize>) {
    let first_after_clause = |ranks: &[usize]| {
        let sides = diagram.vertices.iter().map(|vertex| vertex.side).zip(ranks);
        sides.filter(|(side, _)| *side == Side::Clause).map(|(_, rank)| rank + 1).max()
    };
    let ranks = earliest(diagram, 0);
    let Some(cut) = first_after_clause(&ranks) else { return (ranks, None) };
    let moved = earliest(diagram, cut);
    // Minimisation can remove a literal that implies another of the clause. No line parts those.
    if first_after_clause(&moved) == Some(cut) { (moved, Some(cut)) } else { (ranks, None) }
}

fn earliest(diagram: &Diagram, conflict_side: usize) -> Vec<usize> {
    let mut ranks: Vec<usize> = Vec::new();
    for vertex in &diagram.vertices {
        let least = if vertex.side == Side::Conflict { conflict_side } else { 0 };
        ranks.push(vertex.node.parents.iter().map(|&it| ranks[it] + 1).fold(least, usize::max));
    }
    ranks
}
