//! Counting in unary: a merge sort whose short runs merge as in a totalizer, and whose long ones by
//! Batcher's odd-even merge (Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell, "A parametric
//! approach for smaller and better encodings of cardinality constraints", 2013).

use super::gates::Gates;
use crate::logic::Lit;

/// A direct merge takes about two clauses for each pair of inputs. Up to this many pairs it is
/// about as small as the odd-even merge, and has far fewer variables.
const DIRECT_PAIRS: usize = 150;

/// The first `most` outputs, of which output *i* says that more than *i* of `lits` are true.
pub(super) fn sorted(gates: &mut Gates<'_>, lits: &[Lit], most: usize) -> Vec<Lit> {
    if lits.len() <= 1 {
        return lits.to_vec();
    }
    let (left, right) = lits.split_at(lits.len() / 2);
    let (left, right) = (sorted(gates, left, most), sorted(gates, right, most));
    merged(gates, &left, &right, most)
}

fn merged(gates: &mut Gates<'_>, left: &[Lit], right: &[Lit], most: usize) -> Vec<Lit> {
    let (left, right) = (&left[..left.len().min(most)], &right[..right.len().min(most)]);
    let length = most.min(left.len() + right.len());
    if left.is_empty() || right.is_empty() {
        return [left, right].concat();
    }
    if left.len() * right.len() <= DIRECT_PAIRS {
        return merged_directly(gates, left, right, length);
    }
    let mut half = |first: usize, most: usize| {
        let alternate = |run: &[Lit]| Vec::from_iter(run.iter().copied().skip(first).step_by(2));
        merged(gates, &alternate(left), &alternate(right), most)
    };
    let (even, odd) = (half(0, length / 2 + 1), half(1, length / 2));
    let output = |index: usize| {
        if index == 0 {
            return even[0];
        }
        let pair = (index - 1) / 2;
        match (even.get(pair + 1), odd.get(pair)) {
            (Some(&a), Some(&b)) if index % 2 == 1 => gates.or(a, b),
            (Some(&a), Some(&b)) => gates.and(a, b),
            (a, b) => *a.or(b).expect("the halves have as many outputs as the whole"),
        }
    };
    (0..length).map(output).collect()
}

fn merged_directly(gates: &mut Gates<'_>, left: &[Lit], right: &[Lit], length: usize) -> Vec<Lit> {
    let outputs: Vec<Lit> = (0..length).map(|_| gates.output()).collect();
    let fewer_than = |run: &[Lit], count: usize| Some(!run[count.checked_sub(1)?]);
    for (i, j) in (0..=left.len()).flat_map(|i| (0..=right.len()).map(move |j| (i, j))) {
        if (1..=length).contains(&(i + j)) {
            let clause = [fewer_than(left, i), fewer_than(right, j), Some(outputs[i + j - 1])];
            gates.add(clause.into_iter().flatten());
        }
        if i + j < length {
            let clause = [left.get(i).copied(), right.get(j).copied(), Some(!outputs[i + j])];
            gates.add(clause.into_iter().flatten());
        }
    }
    outputs
}
