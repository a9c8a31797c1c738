//! Files at the edge of what has a layout, a rule or a board.

use rand::RngExt;
use serde_json::{Value, json};

use super::{irregularities, rules, structure};
use crate::answers::list;
use crate::support::encodings::as_dimacs;
use crate::support::{cnfls, rng};

/// The sizes of each layout, in a file that has no slip.
fn sizes(clauses: &[Vec<i32>]) -> Value {
    let found = structure(&as_dimacs(clauses));
    assert_eq!(irregularities(&found), [""; 0]);
    list(&found["layouts"]).iter().map(|it| it["sizes"].clone()).collect()
}

fn pairs(count: i32) -> impl Iterator<Item = (i32, i32)> {
    (0..count).flat_map(move |a| (a + 1..count).map(move |b| (a, b)))
}

#[test]
fn vertices_that_only_need_some_colour_are_no_helpers() {
    for seed in 0..40 {
        let rng = &mut rng(seed);
        let mut clauses = Vec::from_iter((0..12).map(|at| (1..=3).map(|it| 3 * at + it).collect()));
        for (a, b) in pairs(12).filter(|_| rng.random_bool(0.4)) {
            clauses.extend((1..=3).map(|colour| vec![-3 * a - colour, -3 * b - colour]));
        }
        assert_eq!(sizes(&clauses), json!([[12, 3]]), "seed {seed}");
    }
}

#[test]
fn arithmetic_progressions_are_no_board() {
    let mut clauses = Vec::new();
    for step in 1..12 {
        for first in 1..35 - 3 * step {
            clauses
                .extend([1, -1].map(|sign| (0..4).map(|at| sign * (first + at * step)).collect()));
        }
    }
    assert_eq!(sizes(&clauses), json!([]));
}

#[test]
fn clauses_among_neighbours_show_their_board() {
    for (height, width, stride) in [(5, 5, 5), (6, 9, 9), (8, 7, 10)] {
        let squares = Vec::from_iter((0..height * width).map(|at| (at / width, at % width)));
        let number = |(row, column): (i32, i32)| stride * row + column + 1;
        let mut clauses = Vec::new();
        for &(row, column) in &squares {
            let is_near = |it: &(i32, i32)| (it.0 - row).abs() + (it.1 - column).abs() == 1;
            let neighbours = || squares.iter().copied().filter(is_near).map(number);
            let own = number((row, column));
            clauses.push(neighbours().chain([own]).collect());
            clauses.extend(neighbours().filter(|&it| it > own).map(|it| vec![-own, -it]));
        }
        assert_eq!(sizes(&clauses), json!([[height, width]]));
    }
}

#[test]
fn the_sums_that_a_magic_square_forbids_are_data() {
    let var = |cell: i32, value: i32| 9 * cell + value + 1;
    let mut clauses = Vec::new();
    for at in 0..9 {
        clauses.push((0..9).map(|value| var(at, value)).collect());
        clauses.extend(pairs(9).map(|(a, b)| vec![-var(at, a), -var(at, b)]));
        clauses.extend(pairs(9).map(|(a, b)| vec![-var(a, at), -var(b, at)]));
    }
    for (first, step) in [(0, 1), (3, 1), (6, 1), (0, 3), (1, 3), (2, 3), (0, 4), (2, 2)] {
        for [a, b, c] in (0..729).map(|it| [it / 81, it / 9 % 9, it % 9]) {
            if a != b && b != c && a != c && a + b + c != 12 {
                clauses.push(vec![
                    -var(first, a),
                    -var(first + step, b),
                    -var(first + 2 * step, c),
                ]);
            }
        }
    }
    assert_eq!(sizes(&clauses), json!([[3, 3, 9]]));
}

#[test]
fn two_sets_of_pairs_combine_in_one_rule() {
    let var = |position: i32, vertex: i32| 6 * position + vertex + 1;
    let mut clauses = Vec::from_iter((0..4).map(|at| (0..6).map(|it| var(at, it)).collect()));
    for (first, second) in pairs(4) {
        for (a, b) in [(0, 0), (1, 1), (2, 2), (3, 3), (4, 4), (5, 5), (0, 4), (1, 2), (5, 3)] {
            clauses.push(vec![-var(first, a), -var(second, b)]);
        }
    }
    let rule = "for (j,b) in {(1,5),(2,3),(6,4)}, i in 1..3, a in 2..4 if i < a: !x[i,j] | !x[a,b]";
    let rules = rules(&as_dimacs(&clauses));
    assert!(rules.contains(rule) && !rules.contains("facts"), "{rules}");
}

#[test]
fn a_cell_with_many_true_values_stays_narrow() {
    let text = "for i in 1..2, j in 1..2, k in 1..9 if i + j == 4 or k == 1: x[i,j,k]\n\
                for i in 1..2, j in 1..2, k in 2..9 if i + j < 4: !x[i,j,k]\n";
    let printed = cnfls(&["solve", "-", "--format", "table"], text).stdout;
    assert!(printed.contains("\n  2    1 1/…\n"), "{printed}");
}
