//! Gaussian elimination over GF(2), on sparse rows. The shortest row and its rarest variable are the
//! next pivot, which keeps the rows of chains and graphs short (Markowitz's rule).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;

use super::{Effort, Equation};
use crate::logic::{Lit, Var};

#[derive(Default)]
struct Row {
    /// Ascending.
    vars: Vec<Var>,
    is_odd: bool,
}

pub(super) enum Solved {
    /// The equations at these indices add up to 0 = 1, and no fewer of them do.
    Inconsistent(Vec<usize>),
    Consistent(Echelon),
}

/// Rows with their pivots. No row holds the pivot of an earlier one.
pub(super) struct Echelon(Vec<(Var, Row)>);

pub(super) fn solve(
    equations: &[Equation],
    var_count: usize,
    effort: &mut Effort,
) -> Option<Solved> {
    let mut system = System::new(equations, var_count);
    let mut echelon = Vec::new();
    // Each addition as its target and its source, from which a row's history can be read back.
    let mut additions: Vec<(u32, u32)> = Vec::new();
    while let Some((pivot, source)) = system.next_pivot() {
        let row = system.remove(source);
        for target in mem::take(&mut system.occurrences[pivot.index()]) {
            if !system.holds(target, pivot) {
                continue;
            }
            effort.spend(row.vars.len() + system.rows[target as usize].vars.len())?;
            effort.store(2 + system.add(&row, target))?;
            additions.push((target, source));
            let sum = &system.rows[target as usize];
            if sum.vars.is_empty() && sum.is_odd {
                return Some(Solved::Inconsistent(summands(target, &additions, equations.len())));
            }
        }
        echelon.push((pivot, row));
    }
    Some(Solved::Consistent(Echelon(echelon)))
}

/// The first equations whose sum `row` has become.
fn summands(row: u32, additions: &[(u32, u32)], count: usize) -> Vec<usize> {
    let mut is_summand = vec![false; count];
    is_summand[row as usize] = true;
    for &(target, source) in additions.iter().rev() {
        is_summand[source as usize] ^= is_summand[target as usize];
    }
    (0..count).filter(|&index| is_summand[index]).collect()
}

/// The rows that have no pivot yet. The others are left empty.
struct System {
    rows: Vec<Row>,
    /// For each variable, the rows that hold it, among some that no longer do.
    occurrences: Vec<Vec<u32>>,
    counts: Vec<u32>,
    /// Variables that were in one row only, and so can be eliminated without any addition.
    singles: Vec<Var>,
    /// Rows with the lengths that they have had.
    by_length: BinaryHeap<Reverse<(u32, u32)>>,
}

impl System {
    fn new(equations: &[Equation], var_count: usize) -> System {
        let (mut occurrences, mut by_length) = (vec![Vec::new(); var_count], BinaryHeap::new());
        for (row, equation) in (0..).zip(equations) {
            equation.vars.iter().for_each(|var| occurrences[var.index()].push(row));
            by_length.push(Reverse((equation.vars.len() as u32, row)));
        }
        let counts: Vec<u32> = occurrences.iter().map(|rows| rows.len() as u32).collect();
        let singles = (0..var_count).filter(|&var| counts[var] == 1).map(Var::from_index).collect();
        let rows = equations.iter().map(|it| Row { vars: it.vars.clone(), is_odd: it.is_odd });
        System { rows: rows.collect(), occurrences, counts, singles, by_length }
    }

    fn holds(&self, row: u32, var: Var) -> bool {
        self.rows[row as usize].vars.binary_search(&var).is_ok()
    }

    fn next_pivot(&mut self) -> Option<(Var, u32)> {
        while let Some(var) = self.singles.pop() {
            if self.counts[var.index()] == 1 {
                let row = self.occurrences[var.index()].iter().find(|&&row| self.holds(row, var));
                return Some((var, *row.expect("the count is exact")));
            }
        }
        loop {
            let Reverse((length, row)) = self.by_length.pop()?;
            let vars = &self.rows[row as usize].vars;
            if vars.len() == length as usize
                && let Some(&var) = vars.iter().min_by_key(|var| self.counts[var.index()])
            {
                return Some((var, row));
            }
        }
    }

    fn remove(&mut self, row: u32) -> Row {
        let row = mem::take(&mut self.rows[row as usize]);
        row.vars.iter().for_each(|&var| self.count_one_less(var));
        row
    }

    fn count_one_less(&mut self, var: Var) {
        self.counts[var.index()] -= 1;
        if self.counts[var.index()] == 1 {
            self.singles.push(var);
        }
    }

    /// Returns how many variables are new in the target.
    fn add(&mut self, source: &Row, target: u32) -> usize {
        let old = mem::take(&mut self.rows[target as usize]);
        let mut vars = Vec::with_capacity(old.vars.len() + source.vars.len());
        let (mut rest, mut gained) = (&old.vars[..], 0);
        for &var in &source.vars {
            let lower = rest.iter().take_while(|&&other| other < var).count();
            vars.extend_from_slice(&rest[..lower]);
            rest = &rest[lower..];
            if rest.first() == Some(&var) {
                rest = &rest[1..];
                self.count_one_less(var);
            } else {
                vars.push(var);
                self.counts[var.index()] += 1;
                self.occurrences[var.index()].push(target);
                gained += 1;
            }
        }
        vars.extend_from_slice(rest);
        self.by_length.push(Reverse((vars.len() as u32, target)));
        self.rows[target as usize] = Row { vars, is_odd: old.is_odd ^ source.is_odd };
        gained
    }
}

impl Echelon {
    pub(super) fn rank(&self) -> usize {
        self.0.len()
    }

    /// The steps that one pass over the rows takes.
    pub(super) fn size(&self) -> usize {
        self.0.iter().map(|(_, row)| row.vars.len()).sum()
    }

    /// Gives the pivots the values that the equations demand, given those of the other variables.
    pub(super) fn substitute(&self, values: &mut [bool]) {
        for (pivot, row) in self.0.iter().rev() {
            let is_odd = row.vars.iter().fold(false, |sum, var| sum ^ values[var.index()]);
            values[pivot.index()] ^= is_odd != row.is_odd;
        }
    }

    /// Adds the equation that `lit` is true, unless the others settle its value already.
    pub(super) fn require(&mut self, lit: Lit, var_count: usize) -> bool {
        let (mut in_sum, mut is_odd) = (vec![false; var_count], lit.is_positive());
        in_sum[lit.var().index()] = true;
        for (pivot, row) in &self.0 {
            if in_sum[pivot.index()] {
                row.vars.iter().for_each(|var| in_sum[var.index()] ^= true);
                is_odd ^= row.is_odd;
            }
        }
        let vars: Vec<Var> =
            (0..var_count).filter(|&var| in_sum[var]).map(Var::from_index).collect();
        let Some(&pivot) = vars.first() else { return false };
        self.0.push((pivot, Row { vars, is_odd }));
        true
    }

    /// Takes back what was required since the rank was this.
    pub(super) fn truncate(&mut self, rank: usize) {
        self.0.truncate(rank);
    }
}
