//! Which axes of different arrays range over the same things, as the days do in `shift[n,d,s]` and
//! `works[n,d]`. Such axes are one *dimension*, and a rule moves along all of them at once.

use std::collections::BTreeMap;

use super::arrays::{Arrays, MAX_AXES};
use super::constraint::Constraints;

/// For each axis of each array, the number of its dimension.
pub(super) struct Dimensions(Vec<usize>);

impl Dimensions {
    /// Two axes are one dimension if constraints mostly have the same index on both.
    pub(super) fn new(constraints: &Constraints, arrays: &Arrays) -> Dimensions {
        let mut dimensions = Vec::from_iter(0..arrays.all.len() * MAX_AXES);
        // For each two axes: in how many constraints they agree, and in how many both occur.
        let mut votes = BTreeMap::<[usize; 2], (usize, usize)>::new();
        for id in constraints.ids().filter(|_| arrays.all.len() > 1) {
            let mut members = constraints.lits(id).iter().filter_map(|lit| arrays.find(lit.var()));
            let Some(first) = members.next() else { continue };
            let Some(other) = members.find(|it| it.0 != first.0) else { continue };
            let ((a, p), (b, q)) = (first.min(other), first.max(other));
            for (x, p) in p.iter().enumerate().take(arrays.all[a].rank()) {
                for (y, q) in q.iter().enumerate().take(arrays.all[b].rank()) {
                    let vote = votes.entry([a * MAX_AXES + x, b * MAX_AXES + y]).or_default();
                    *vote = (vote.0 + usize::from(p == q), vote.1 + 1);
                }
            }
        }
        let mut links =
            Vec::from_iter(votes.into_iter().filter(|(_, (same, all))| 5 * same >= 2 * all));
        links.sort_by_key(|&(_, (same, all))| std::cmp::Reverse(1000 * same / all));
        for (axes, _) in links {
            let [a, b] = axes.map(|at| (&arrays.all[at / MAX_AXES], at % MAX_AXES));
            let are_numeric = a.0.starts[a.1].is_some() && b.0.starts[b.1].is_some();
            let are_alike = a.0.labels[a.1] == b.0.labels[b.1]
                || (are_numeric && a.0.size(a.1).abs_diff(b.0.size(b.1)) <= 1);
            let [kept, gone] = axes.map(|at| dimensions[at]);
            let shares_array =
                dimensions.chunks(MAX_AXES).any(|own| own.contains(&kept) && own.contains(&gone));
            if are_alike && !shares_array {
                dimensions.iter_mut().filter(|it| **it == gone).for_each(|it| *it = kept);
            }
        }
        Dimensions(dimensions)
    }

    pub(super) fn of(&self, array: usize, axis: usize) -> usize {
        self.0[array * MAX_AXES + axis]
    }
}
