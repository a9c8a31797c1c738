//! A short description of the rows of a table, as the binders of a template can give it.

use rustc_hash::FxHashMap;

use super::arrays::{distinct, product};

/// Each pair of so many columns costs a pass over the table.
const MAX_FACTORED: usize = 6;

/// The rows are every listed tuple with every value of the other columns, but for the exceptions.
#[derive(Debug, Default)]
pub(super) struct Domain {
    /// The values of each column, ascending.
    pub values: Vec<Vec<i32>>,
    /// The columns whose values do not combine freely.
    pub listed: Vec<usize>,
    pub tuples: Vec<Vec<i32>>,
    /// Places in a tuple, in groups whose parts of the tuples combine freely.
    pub factors: Vec<Vec<usize>>,
    pub exceptions: Vec<Vec<i32>>,
}

pub(super) fn project(row: &[i32], columns: &[usize]) -> Vec<i32> {
    columns.iter().map(|&column| row[column]).collect()
}

/// The distinct values of each column.
pub(super) fn columns(rows: &[&[i32]]) -> Vec<Vec<i32>> {
    let width = rows.first().map_or(0, |row| row.len());
    (0..width).map(|column| distinct(rows.iter().map(|row| row[column]))).collect()
}

/// How many rows have each tuple in these columns.
pub(super) fn tally(rows: &[&[i32]], columns: &[usize]) -> FxHashMap<Vec<i32>, usize> {
    let (mut counts, mut tuple) = (FxHashMap::<Vec<i32>, usize>::default(), Vec::new());
    for row in rows {
        tuple.splice(.., columns.iter().map(|&column| row[column]));
        match counts.get_mut(&tuple) {
            Some(count) => *count += 1,
            None => _ = counts.insert(tuple.clone(), 1),
        }
    }
    counts
}

/// How many rows each tuple of the `listed` columns would have, if the others combined freely.
pub(super) fn free_size(values: &[Vec<i32>], listed: &[usize]) -> usize {
    let free = (0..values.len()).filter(|column| !listed.contains(column));
    free.fold(1, |size, column| values[column].len().saturating_mul(size))
}

/// The rows with this tuple in the `listed` columns that `rows`, which are sorted, lack.
pub(super) fn absent(
    rows: &[&[i32]],
    values: &[Vec<i32>],
    listed: &[usize],
    tuple: &[i32],
) -> Vec<Vec<i32>> {
    let mut values = values.to_vec();
    listed.iter().zip(tuple).for_each(|(&column, &value)| values[column] = vec![value]);
    product(&values).into_iter().filter(|row| rows.binary_search(&&row[..]).is_err()).collect()
}

impl Domain {
    /// `rows` are distinct and sorted. Those that would cost more as members than by themselves
    /// are left out.
    pub(super) fn describing(rows: &[&[i32]]) -> Domain {
        let values = columns(rows);
        let width = values.len();
        // A description is as long as the numbers that it writes down. An exception is harder to read
        // than those, and so is a row that is left out.
        let length = |listed: &[usize]| {
            let size = free_size(&values, listed);
            let of_tuple = |count: usize| {
                (size - count)
                    .saturating_mul(4 * width)
                    .saturating_add(listed.len())
                    .min(2 * count * width)
            };
            let of_column = |values: &Vec<i32>| if is_range(values) { 1 } else { values.len() };
            let free = (0..width).filter(|column| !listed.contains(column));
            tally(rows, listed).into_values().map(of_tuple).sum::<usize>()
                + free.map(|at| of_column(&values[at])).sum::<usize>()
        };
        let mut listed = Vec::from_iter((0..width).filter(|&column| values[column].len() > 1));
        let mut shortest = length(&listed);
        loop {
            let without =
                |&freed: &usize| Vec::from_iter(listed.iter().copied().filter(|&it| it != freed));
            let best = listed.iter().map(without).map(|fewer| (length(&fewer), fewer)).min();
            let Some(better) = best.filter(|it| it.0 <= shortest) else { break };
            (shortest, listed) = better;
        }
        let size = free_size(&values, &listed);
        let mut domain = Domain { values, listed, ..Domain::default() };
        for (tuple, count) in
            distinct(tally(rows, &domain.listed)).into_iter().filter(|it| 2 * it.1 > size)
        {
            if count < size {
                domain.exceptions.extend(absent(rows, &domain.values, &domain.listed, &tuple));
            }
            domain.tuples.push(tuple);
        }
        for (at, &column) in domain.listed.iter().enumerate() {
            domain.values[column] = distinct(domain.tuples.iter().map(|tuple| tuple[at]));
        }
        domain.factors = factors(&domain.tuples, Vec::from_iter(0..domain.listed.len()));
        domain
    }

    /// Whether it has one of the rows that it was made from.
    pub(super) fn has(&self, row: &[i32]) -> bool {
        self.tuples.binary_search(&project(row, &self.listed)).is_ok()
    }

    /// Whether it says more than a list of its rows would.
    pub(super) fn is_product(&self) -> bool {
        free_size(&self.values, &self.listed) > 1 || self.factors.len() > 1
    }
}

/// Splits off each pair of `places` that combines freely with the rest, as the ends of a graph's
/// edges do with two positions in a clique.
fn factors(tuples: &[Vec<i32>], mut places: Vec<usize>) -> Vec<Vec<usize>> {
    let tuples = Vec::from_iter(tuples.iter().map(Vec::as_slice));
    let mut factors = Vec::new();
    while (4..=MAX_FACTORED).contains(&places.len()) {
        let all = tally(&tuples, &places).len();
        let split = |(a, b): (usize, usize)| {
            let (pair, rest): (Vec<_>, Vec<_>) = places.iter().partition(|it| [a, b].contains(it));
            let sizes = [&pair, &rest].map(|part| tally(&tuples, part).len());
            (sizes[0] * sizes[1] == all && !sizes.contains(&1)).then_some((pair, rest))
        };
        let pairs = places.iter().flat_map(|&a| places.iter().map(move |&b| (a, b)));
        let Some((pair, rest)) = pairs.filter(|(a, b)| a < b).find_map(split) else { break };
        factors.push(pair);
        places = rest;
    }
    factors.push(places);
    factors
}

/// Whether these ascending values are consecutive.
pub(super) fn is_range(values: &[i32]) -> bool {
    values.windows(2).all(|pair| pair[0] + 1 == pair[1])
}
