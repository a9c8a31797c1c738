//! Bucket elimination (Dechter, "Bucket elimination: a unifying framework for reasoning", 1999), for
//! long and narrow problems such as chains, ladders and trees. It takes linear time on those, where
//! each of their many cores would cost the solver all of its assumptions again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::weighted::Weighted;
use crate::logic::ClauseId;

/// The most variables in a table.
const MAX_WIDTH: usize = 14;
/// The most rows of all tables together, for each literal of the problem.
const ROWS_PER_LITERAL: usize = 128;
const INFEASIBLE: u128 = u128::MAX;

/// A cost that depends on a few variables.
struct Factor<'a> {
    vars: Vec<usize>,
    costs: Costs<'a>,
}

enum Costs<'a> {
    /// This weight, unless all of the clauses hold.
    Clauses(&'a [ClauseId], u128),
    /// By row, whose bit *i* is the value of variable *i* of the factor.
    Table(Vec<u128>),
}

/// A variable, and the neighbours that it has left when it is eliminated.
struct Bag {
    var: usize,
    others: Vec<usize>,
}

/// A lower bound on the cost, if the problem is narrow. Clauses and groups that are too wide are left
/// out, so the bound is the optimum unless the model that it comes from violates one of those.
pub(super) fn lower_bound(weighted: &mut Weighted<'_>) -> Option<u128> {
    let instance = weighted.instance;
    let hard: Vec<ClauseId> =
        instance.cnf.ids().filter(|&id| instance.group(id).is_none()).collect();
    let soft =
        weighted.soft.iter().zip(&weighted.weights).map(|((_, ids), &cost)| (&ids[..], cost));
    let factor = |(ids, weight): (_, u128)| {
        let lits = <[ClauseId]>::iter(ids).flat_map(|&id| instance.cnf.clause(id));
        let mut vars: Vec<usize> = lits.map(|lit| lit.var().index()).collect();
        vars.sort_unstable();
        vars.dedup();
        (vars.len() <= MAX_WIDTH).then_some(Factor { vars, costs: Costs::Clauses(ids, weight) })
    };
    let all = hard.chunks(1).map(|id| (id, INFEASIBLE)).chain(soft);
    let factors: Vec<Factor<'_>> = all.filter_map(factor).collect();
    let most_rows = ROWS_PER_LITERAL * instance.cnf.literals().len();
    let bags = bags(&factors, instance.var_count(), most_rows)?;
    let (bound, values) = eliminate(factors, &bags, weighted);
    if instance.holds(&hard, &values) {
        weighted.offer(values);
    }
    Some(bound)
}

/// In the order of elimination, which always takes a variable with the fewest neighbours.
fn bags(factors: &[Factor<'_>], var_count: usize, mut most_rows: usize) -> Option<Vec<Bag>> {
    let join = |neighbours: &mut [FxHashSet<usize>], vars: &[usize]| {
        vars.iter().for_each(|&a| neighbours[a].extend(vars.iter().filter(|&&b| b != a)));
    };
    let mut neighbours = vec![FxHashSet::default(); var_count];
    factors.iter().for_each(|factor| join(&mut neighbours, &factor.vars));
    let mut queue: BinaryHeap<_> =
        (0..var_count).map(|var| Reverse((neighbours[var].len(), var))).collect();
    let (mut bags, mut is_gone) = (Vec::new(), vec![false; var_count]);
    while let Some(Reverse((degree, var))) = queue.pop() {
        if is_gone[var] || degree != neighbours[var].len() {
            continue;
        }
        most_rows = most_rows.checked_sub((degree < MAX_WIDTH).then(|| 2 << degree)?)?;
        is_gone[var] = true;
        let others = Vec::from_iter(std::mem::take(&mut neighbours[var]));
        join(&mut neighbours, &others);
        for &other in &others {
            neighbours[other].remove(&var);
            queue.push(Reverse((neighbours[other].len(), other)));
        }
        bags.push(Bag { var, others });
    }
    Some(bags)
}

/// The least sum of the factors, and values that reach it.
fn eliminate(factors: Vec<Factor<'_>>, bags: &[Bag], weighted: &Weighted<'_>) -> (u128, Vec<bool>) {
    let mut places = vec![0; bags.len()];
    bags.iter().enumerate().for_each(|(place, bag)| places[bag.var] = place);
    // A factor waits for the first of its variables, and one without any for the end.
    let bucket_of =
        |vars: &[usize]| vars.iter().map(|&var| places[var]).min().unwrap_or(bags.len());
    let mut buckets: Vec<Vec<Factor<'_>>> = (0..=bags.len()).map(|_| Vec::new()).collect();
    factors.into_iter().for_each(|factor| buckets[bucket_of(&factor.vars)].push(factor));
    let sum = |bucket: &[Factor<'_>], values: &[bool]| {
        let costs = bucket.iter().map(|factor| match factor.costs {
            Costs::Clauses(ids, _) if weighted.instance.holds(ids, values) => 0,
            Costs::Clauses(_, weight) => weight,
            Costs::Table(ref costs) => costs[row_of(&factor.vars, values)],
        });
        costs.fold(0, u128::saturating_add)
    };
    // For each row of each bag: the better value of its variable.
    let (mut choices, mut values) = (Vec::new(), vec![false; bags.len()]);
    for (place, Bag { var, others }) in bags.iter().enumerate() {
        let (bucket, mut costs) = (std::mem::take(&mut buckets[place]), Vec::new());
        for row in 0..1 << others.len() {
            others.iter().enumerate().for_each(|(bit, &other)| values[other] = row >> bit & 1 == 1);
            let [if_false, if_true] = [false, true].map(|value| {
                values[*var] = value;
                sum(&bucket, &values)
            });
            choices.push(if_true < if_false);
            costs.push(if_true.min(if_false));
        }
        buckets[bucket_of(others)]
            .push(Factor { vars: others.clone(), costs: Costs::Table(costs) });
    }
    for Bag { var, others } in bags.iter().rev() {
        let start = choices.len() - (1 << others.len());
        values[*var] = choices[start + row_of(others, &values)];
        choices.truncate(start);
    }
    (sum(&buckets[bags.len()], &values), values)
}

fn row_of(vars: &[usize], values: &[bool]) -> usize {
    vars.iter().rev().fold(0, |row, &var| 2 * row + usize::from(values[var]))
}
