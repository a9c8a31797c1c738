//! Files that other people's scripts wrote.

use std::fs;

use serde_json::{Value, json};

use super::{irregularities, rules, structure, without};
use crate::support::{cnfls, corpus};

/// With a header that is no number put right, and a stray `0` removed.
fn puzzle(file: &str) -> String {
    let text = fs::read_to_string(corpus(file)).unwrap();
    let lines = text.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ") + "\n");
    without(&String::from_iter(lines.filter(|line| line.len() > 2)), |_| false)
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn the_puzzles_have_their_layouts_and_only_the_faulty_ones_are_irregular() {
    let table = fs::read_to_string(corpus("puzzles/LAYOUTS.tsv")).unwrap();
    let mut irregular = Vec::new();
    for row in table.lines().skip(1) {
        let [file, first, sizes, strides, value, _] = Vec::from_iter(row.split('\t'))[..] else {
            panic!("{row}")
        };
        let numbers = |list: &str| {
            Value::from_iter(list.split(['x', ',']).map(|it| it.parse::<u64>().unwrap()))
        };
        let expected = json!({
            "name": "x", "first": numbers(first)[0], "sizes": numbers(sizes), "strides": numbers(strides),
            "value_index": value.parse::<u64>().ok(),
        });
        let found = structure(&puzzle(file));
        assert_eq!(found["layouts"], json!([expected]), "{file}");
        irregular
            .extend(irregularities(&found).iter().map(|message| format!("{file}: {message}\n")));
    }
    expect_test::expect![[r#"
        puzzles/sudoku-5.cnf: 80 of 81: there is none for row 1, column 1. The rule is “at least one of x[i,j,1..9]”.
        puzzles/sudoku-6.cnf: This box is written 9 times, and the other 8 never: “at most one of x[1..3,1..3,k]”.
        puzzles/sudoku-7.cnf: 44 clauses repeat in steps of 1, but run over the edge of x[1..4,1..4,1..4], as if with another stride. This one is (¬x[1,1,1] ∨ ¬x[1,1,3]).
    "#]].assert_eq(&irregular.concat());
    // The clause that should forbid one solution has become nine, one for each row.
    let split = rules(&puzzle("puzzles/sudoku-2.cnf"));
    assert_eq!(
        split
            .lines()
            .filter(|line| line.starts_with("!x[") && line.matches('|').count() == 8)
            .count(),
        9,
        "{split}"
    );
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn feature_models_and_circuits_get_no_board() {
    let models = fs::read_dir(corpus("feature-models")).unwrap().map(|entry| entry.unwrap().path());
    let circuits =
        ["cadical/add16.cnf", "hard/miter1.cnf", "satlib/bmc-ibm-2.cnf", "satlib/ssa0432-003.cnf"];
    for path in models.chain(circuits.map(corpus)) {
        let named = fs::read_to_string(&path).unwrap();
        let nameless =
            String::from_iter(named.split_inclusive('\n').filter(|line| !line.starts_with('c')));
        assert_eq!(structure(&nameless)["layouts"], json!([]), "{path:?}");
        assert_eq!(irregularities(&structure(&named)), [""; 0], "{path:?}");
        assert!(
            !cnfls(&["solve", "-", "--format", "table"], &named).stdout.contains("\nBoard"),
            "{path:?}"
        );
    }
}
