//! Generated encodings, as they should be and with one slip.

use std::collections::BTreeSet;

use expect_test::expect;
use serde_json::json;

use super::{irregularities, list, rules, structure, without};
use crate::support::encodings::{Encoding, SLIPS, as_dimacs};
use crate::support::{cnfls, dimacs, pigeonhole, random};

#[test]
fn a_correct_encoding_has_its_layout_and_nothing_irregular() {
    for seed in 0..70 {
        let encoding = Encoding::random(seed);
        let found = structure(&encoding.correct());
        let [layout] = list(&found["layouts"]) else { panic!("{seed}: {found}") };
        let axes = |name| list(&layout[name]).iter().map(|it| it.as_i64().unwrap() as i32);
        let expected = BTreeSet::from_iter(
            encoding.sizes.iter().copied().zip(encoding.strides.iter().copied()),
        );
        assert_eq!(
            (&layout["first"], axes("sizes").zip(axes("strides")).collect()),
            (&json!(encoding.first), expected),
            "{seed}"
        );
        assert_eq!(irregularities(&found), [""; 0], "{seed}: {}", encoding.kind);
    }
}

#[test]
fn nine_in_ten_slips_are_pointed_at_once() {
    let planted =
        (0..35).flat_map(|seed| SLIPS.map(|slip| Encoding::random(seed).with_slip(slip))).flatten();
    let counts = Vec::from_iter(planted.map(|file| irregularities(&structure(&file)).len()));
    let once = counts.iter().filter(|&&count| count == 1).count();
    assert!(counts.len() > 120 && 10 * once >= 9 * counts.len(), "{counts:?}");
}

#[test]
fn a_sudoku_is_five_lines() {
    let clues = Encoding::sudoku(3, 3).correct().replacen("11988", "11990", 1) + "5 0\n12 0\n";
    expect![[r#"
        % Inferred: c var 81*i+9*j+k-90 x[i,j,k] for i in 1..9, j in 1..9, k in 1..9
        cells: for i in 1..9, j in 1..9: exactly(1, x[i,j,k] for k in 1..9)  % lines 2 to 2998
        rows: for i in 1..9, k in 1..9: exactly(1, x[i,j,k] for j in 1..9)  % lines 2999 to 5995
        columns: for j in 1..9, k in 1..9: exactly(1, x[i,j,k] for i in 1..9)  % lines 5996 to 8992
        boxes: for i in {1,4,7}, j in {1,4,7}, k in 1..9: exactly(1, x[a,b,k] for a in i..i+2, b in j..j+2)  % lines 8993 to 11989
        facts: x[1,1,5] & x[1,2,3]
    "#]].assert_eq(&rules(&clues));
}

/// A Sudoku whose boxes start in these rows and columns, counted from 0, and ask only for each digit.
fn with_boxes(rows: [i32; 3], columns: [i32; 3]) -> String {
    let places = |clause: &[i32], stride| {
        BTreeSet::from_iter(clause.iter().map(|lit| (lit.abs() - 1) / stride % 9)).len()
    };
    let mut file =
        without(&Encoding::sudoku(3, 3).correct(), |it| places(it, 81) > 1 && places(it, 9) > 1);
    let corners = rows.iter().flat_map(|row| columns.map(|column| 81 * row + 9 * column));
    let cells = |corner: i32| {
        (1..=9).map(move |digit| {
            Vec::from_iter((0..9).map(|at| corner + at / 3 * 81 + at % 3 * 9 + digit))
        })
    };
    file += as_dimacs(&Vec::from_iter(corners.flat_map(cells))).split_once('\n').unwrap().1;
    without(&file, |_| false)
}

#[test]
fn each_kind_of_slip_has_its_sentence() {
    let sudoku = Encoding::sudoku(3, 3).correct();
    let files = [
        without(&sudoku, |it| it.iter().all(|lit| lit.abs() > 720)),
        without(&sudoku, |it| {
            it.iter().all(|lit| lit.abs() > 648)
                && it.iter().all(|lit| (lit.abs() - it[0].abs()) % 9 == 0)
                && it.len() == 9
        }),
        sudoku.replace("\n10 11 12 13 ", "\n10 11 21 13 "),
        sudoku.replace("\n-1 -3 0", "\n-1 3 0"),
        with_boxes([0, 3, 6], [0, 2, 5]),
        with_boxes([0; 3], [0; 3]),
        without(&dimacs(&pigeonhole(6)), |it| it.len() == 2 && it.iter().any(|lit| lit.abs() > 36)),
    ];
    let told = files.iter().map(|file| irregularities(&structure(file)).join(" AND ") + "\n");
    expect![[r#"
        80 of 81: there is none for row 9, column 9. The rule is “exactly one of x[i,j,1..9]”.
        72 of 81: there is none for row 9. The rule is “at least one of x[i,1..9,k]”.
        This has x[1,3,3] where x[1,2,3] is expected. 80 of 81: there is none for row 1, column 2. The rule is “at least one of x[i,j,1..9]”.
        This has x[1,1,3] where ¬x[1,1,3] is expected. 80 of 81 are complete: for row 1, column 1, “at most one of x[i,j,1..9]” lacks 1 clause: (¬x[1,1,1] ∨ ¬x[1,1,3]).
        These boxes overlap, and leave column 9 out. The rule is “at least one of x[i..i+2,j..j+2,k]”.
        This box is written 9 times, and the other 8 never: “at least one of x[1..3,1..3,k]”.
        These constraints leave row 7 out. The rule is “at most one of x[1..6,j]”.
    "#]].assert_eq(&String::from_iter(told));
    assert_eq!(irregularities(&structure(&with_boxes([0, 3, 6], [0, 3, 6]))), [""; 0]);
}

#[test]
fn check_reports_an_irregularity_and_still_passes() {
    let ran =
        cnfls(&["check", "-"], without(&dimacs(&pigeonhole(5)), |it| it == [26, 27, 28, 29, 30]));
    assert!(
        ran.status == 0 && ran.stdout.contains("info[irregular]: 5 of 6: there is none for row 6."),
        "{ran:?}"
    );
}

#[test]
fn random_clauses_have_no_layout() {
    for (k, n, m) in [(3, 20, 85), (3, 200, 850), (2, 60, 80), (2, 30, 400), (4, 12, 100)] {
        for seed in 0..5 {
            let found = structure(&dimacs(&random(k, n, m, seed)));
            assert_eq!(
                (&found["layouts"], &found["rules"]),
                (&json!([]), &json!([])),
                "{k} {n} {m} {seed}"
            );
        }
    }
    let ran = cnfls(&["structure", "-"], dimacs(&random(3, 10_000, 40_000, 0)));
    assert!(
        ran.status == 2 && ran.stdout.is_empty() && ran.stderr.contains("No rules were found"),
        "{ran:?}"
    );
}

#[test]
fn several_arrays_and_the_helpers_beside_them_are_told_apart() {
    // Each of 6 items has one of 4 bins, a bin with an item is in use, and 3 teams have one of 5 days.
    let mut clauses = Vec::from_iter((0..6).map(|item| Vec::from_iter(4 * item + 1..4 * item + 5)));
    clauses.extend((0..24).map(|at| vec![-(at + 1), 25 + at % 4]));
    clauses.extend((0..3).map(|team| Vec::from_iter(5 * team + 29..5 * team + 34)));
    clauses.extend(crate::support::encodings::counter(&[25, 26, 27, 28], 2, &mut 43));
    expect![[r#"
        % Inferred: c var 4*i+j-4 x[i,j] for i in 1..6, j in 1..4
        % Inferred: c var 5*i+j+23 y[i,j] for i in 1..3, j in 1..5
        % Inferred: c var i+24 z[i] for i in 1..4
        rows: for i in 1..6: any(x[i,j] for j in 1..4)  % lines 2 to 7
        for i in 1..6, j in 1..4: !x[i,j] | z[j]  % lines 8 to 31
        rows2: for i in 1..3: any(y[i,j] for j in 1..5)  % lines 32 to 34
        atmost(2, z[i] for i in 1..4)  % lines 35 to 44
    "#]]
    .assert_eq(&rules(&as_dimacs(&clauses)));
}
