//! The largest cubes within a set of rows of a truth table. Bit *i* of a row is variable *i*.

use crate::logic::formula::{Shape, Sub};
use crate::logic::{Clause, Var};

/// The rows that agree with `values` on the bits of `fixed`.
#[derive(Clone, Copy)]
pub(crate) struct Cube {
    fixed: usize,
    values: usize,
}

impl Cube {
    pub(super) fn contains(self, row: usize) -> bool {
        row & self.fixed == self.values
    }

    pub(super) fn width(self) -> usize {
        self.fixed.count_ones() as usize
    }

    /// The clause that is false in just these rows.
    pub(super) fn excluding_clause(self, vars: &[Var]) -> Clause {
        let fixed = vars.iter().enumerate().filter(|(bit, _)| self.fixed >> bit & 1 == 1);
        fixed.map(|(bit, var)| var.lit(self.values >> bit & 1 == 0)).collect()
    }
}

pub(super) fn false_rows(sub: Sub<'_>, vars: &[Var]) -> Vec<bool> {
    let rows = 1usize << vars.len();
    // A word holds 64 rows, since the formula may be long.
    let word = |first: usize| {
        let column = |bit: usize| (0..64).map(|at| (((first + at) >> bit & 1) as u64) << at).sum();
        let columns: Vec<u64> = (0..vars.len()).map(column).collect();
        let all = |value: bool| if value { u64::MAX } else { 0 };
        sub.fold(|shape: Shape<u64>| match shape {
            Shape::Const(value) => all(value),
            Shape::Var(var) => {
                columns[vars.iter().position(|&it| it == var).expect("it is listed")]
            }
            Shape::Not(operand) => !operand,
            Shape::Binary(op, a, b) => {
                let case = |x: bool, y: bool| all(op.apply(x, y)) & (a ^ all(!x)) & (b ^ all(!y));
                case(false, false) | case(false, true) | case(true, false) | case(true, true)
            }
        })
    };
    let words: Vec<u64> = (0..rows).step_by(64).map(word).collect();
    (0..rows).map(|row| words[row / 64] >> (row % 64) & 1 == 0).collect()
}

/// The cubes within the marked rows that lie in no larger one.
pub(super) fn of(is_marked: &[bool], var_count: usize) -> Vec<Cube> {
    // A cube's number has a ternary digit for each variable: its value, or 2 where it is free.
    let places: Vec<usize> = (0..var_count as u32).map(|bit| 3usize.pow(bit)).collect();
    let digits = |number: usize| places.iter().map(move |&place| (place, number / place % 3));
    let cube = |number: usize| {
        let bits = |test: fn(usize) -> bool| {
            digits(number)
                .enumerate()
                .map(|(bit, (_, digit))| usize::from(test(digit)) << bit)
                .sum()
        };
        Cube { fixed: bits(|digit| digit < 2), values: bits(|digit| digit == 1) }
    };
    let mut is_within: Vec<bool> = Vec::new();
    for number in 0..3usize.pow(var_count as u32) {
        is_within.push(match digits(number).find(|&(_, digit)| digit == 2) {
            Some((place, _)) => is_within[number - place] && is_within[number - 2 * place],
            None => is_marked[cube(number).values],
        });
    }
    let can_grow = |number: usize| {
        digits(number).any(|(place, digit)| digit < 2 && is_within[number + (2 - digit) * place])
    };
    (0..is_within.len())
        .filter(|&number| is_within[number] && !can_grow(number))
        .map(cube)
        .collect()
}
