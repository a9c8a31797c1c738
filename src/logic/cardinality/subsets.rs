//! The subsets of one size, which the direct encoding has a clause for.

/// Visits each choice of `size` of the places below `total`, in lexicographic order.
pub(crate) fn each_subset(total: usize, size: usize, mut visit: impl FnMut(&[usize])) {
    let mut places: Vec<usize> = (0..size).collect();
    loop {
        visit(&places);
        let can_advance = |&index: &usize| places[index] + size - index < total;
        let Some(index) = (0..size).rfind(can_advance) else { return };
        let next = places[index] + 1;
        places[index..].iter_mut().zip(next..).for_each(|(place, new)| *place = new);
    }
}

/// The binomial coefficient, as a float since it can be huge.
pub(crate) fn subset_count(total: usize, size: usize) -> f64 {
    let grow = |count: f64, taken: usize| count * (total - taken) as f64 / (taken + 1) as f64;
    (0..size.min(total - size)).fold(1.0, grow)
}
