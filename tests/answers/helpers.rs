//! Which variables are main, and that the others stay out of sight.

use serde_json::{Value, json};

use super::{json, list, settled, text};
use crate::solver::answers::section;
use crate::solver::editor::unlimited_client;
use crate::support::corpus;

fn filter<'a>(panel: &'a Value, id: &str) -> &'a Value {
    &list(&panel["filters"]).iter().find(|filter| filter["id"] == id).unwrap()["count"]
}

#[test]
fn the_main_variables_are_read_from_the_file() {
    let clause = "p cnf 3 1\n1 2 3 0\n";
    for (comments, main) in [
        ("", json!([1, 2, 3])),
        ("c var 2 b\nc var 3 d\n", json!([2, 3])),
        ("c 1 a\nc 2$ b\nc 3 d\n", json!([1, 3])),
        ("c 1 a\nc 2 _X7_m\nc 3 k!4\n", json!([1])),
        ("c 1 _X1\nc 2 _X2\nc 3 _X3\n", json!([1, 2, 3])),
        ("c 1 a\nc 2 _Xmas\nc 3 d\n", json!([1, 2, 3])),
        ("c var 1 a\nc p show 2 3 0\n", json!([2, 3])),
        ("c var 1 a\nc p weight 2 0.5 0\n", json!([1, 2, 3])),
    ] {
        let listed = json(&["models", "-", "--main"], format!("{comments}{clause}"));
        let vars = list(&listed["models"][0]["model"]).iter().map(|it| it.as_i64().unwrap().abs());
        assert_eq!(Value::from_iter(vars), main, "{comments}");
    }
    // Outside a layout, an unused number is a free variable.
    assert_eq!(json(&["count", "-", "--main"], "p cnf 5 1\n1 3 0\n")["count"], "24");
}

#[test]
fn a_sudoku_numbered_by_decimal_places_has_one_model() {
    let renumbered = |word: &str| match word.parse::<i32>().unwrap() {
        0 => "0".to_owned(),
        lit => {
            let at = lit.abs() - 1;
            (lit.signum() * (111 + at / 81 * 100 + at / 9 % 9 * 10 + at % 9)).to_string()
        }
    };
    let clauses = include_str!("../../examples/sudoku.cnf").lines();
    let clauses = clauses.filter(|line| !line.is_empty() && !line.starts_with(['c', 'p']));
    let clauses =
        Vec::from_iter(clauses.map(|it| Vec::from_iter(it.split(' ').map(renumbered)).join(" ")));
    let sudoku = format!("p cnf 999 {}\n{}\n", clauses.len(), clauses.join("\n"));
    let declared = num_bigint::BigUint::from(1u8) << (999_u32 - 729);
    assert_eq!(json(&["count", "-"], &sudoku)["count"], declared.to_string());
    assert_eq!(json(&["count", "-", "--main"], &sudoku)["count"], "1");

    let mut client = unlimited_client();
    let file = client.open("a.cnf", &sudoku);
    let verdict = section(&settled(&mut client, &file, json!({})), "verdict");
    assert_eq!(verdict["title"], "Satisfiable: exactly one model");
    assert!(text(&verdict["text"]).contains("Only the 729 main variables count."));
}

#[test]
fn a_filter_shows_the_helpers() {
    let mut client = unlimited_client();
    let names = "c var 1 q[1..2,1..2]\nc var 5 _X1\n";
    let file = client.open("a.cnf", &format!("{names}p cnf 6 3\n1 2 3 4 0\n-5 0\n-6 0\n"));
    let panel = settled(&mut client, &file, json!({}));
    assert_eq!(section(&panel, "variables")["title"], "Main variables (4)");
    assert_eq!(["all", "forced-false", "helpers"].map(|id| filter(&panel, id)), [4, 0, 2]);
    let helpers = section(&settled(&mut client, &file, json!({"filter": "helpers"})), "variables");
    assert_eq!(helpers["title"], "Helper variables (2)");
    assert!(list(&helpers["rows"]).iter().map(|row| &row["cells"][0]).eq(["_X1", "6"]));
}

#[test]
fn a_counterexample_says_that_it_leaves_out_helpers() {
    let mut client = unlimited_client();
    let file = client.open("a.formula", "_X1 <-> a & b\n_X1\ngoal !a\n");
    let message = "Not entailed. Counterexample: a, b, with the helper variables left out.";
    assert_eq!(client.diagnostic(&file, "not-entailed")["message"], message);
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn busybox_has_no_dead_feature() {
    let model = corpus("feature-models/busybox-Berger2013-1.18.0.dimacs");
    let mut client = unlimited_client();
    let file = client.open("busybox.dimacs", &std::fs::read_to_string(&model).unwrap());
    let panel = settled(&mut client, &file, json!({}));
    assert_eq!(["all", "forced-false", "helpers"].map(|id| filter(&panel, id)), [1690, 0, 5106]);
    let dead = |flags: &[&str]| {
        let answer = json(&[&["backbone", model.to_str().unwrap()], flags].concat(), "");
        list(&answer["backbone"]).iter().filter(|lit| lit.as_i64() < Some(0)).count()
    };
    assert_eq!((dead(&[]), dead(&["--main"])), (3939, 0));
}
