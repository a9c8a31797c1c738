//! A tree in which every subtree has a stretch of its own, and a parent stands over its children.

use crate::view::figure::content::Diagram;

/// Each node's depth and centre, and the width of the whole.
pub(super) fn place(diagram: &Diagram, widths: &[f64], gap: f64) -> (Vec<(usize, f64)>, f64) {
    let count = widths.len();
    let parent = |node: usize| diagram.vertices[node].node.parents.first().copied();
    // The stretch of a subtree, and how much of that its children need.
    let (mut stretch, mut below) = (vec![0.0; count], vec![0.0; count]);
    for node in (0..count).rev() {
        stretch[node] = f64::max(widths[node] + gap, below[node]);
        if let Some(parent) = parent(node) {
            below[parent] += stretch[node];
        }
    }
    // Where each stretch starts, and where its next child's will.
    let (mut start, mut next, mut width) = (vec![0.0; count], vec![0.0; count], 0.0);
    let mut places = vec![(0, 0.0); count];
    for node in 0..count {
        let free = parent(node).map_or(&mut width, |parent| &mut next[parent]);
        start[node] = *free;
        *free += stretch[node];
        next[node] = start[node] + (stretch[node] - below[node]) / 2.0;
        places[node].0 = parent(node).map_or(0, |parent| places[parent].0 + 1);
    }
    let mut outer_children: Vec<Option<(f64, f64)>> = vec![None; count];
    for node in (0..count).rev() {
        let (end, half) = (start[node] + stretch[node], (widths[node] + gap) / 2.0);
        let (first, last) = outer_children[node].unwrap_or((start[node], end));
        let centre = first.midpoint(last).max(start[node] + half).min(end - half);
        places[node].1 = centre;
        if let Some(parent) = parent(node) {
            outer_children[parent].get_or_insert((centre, centre)).0 = centre;
        }
    }
    (places, width)
}
