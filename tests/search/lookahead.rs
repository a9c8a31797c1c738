//! What `lookahead` measures, learns and says.

use crate::search::play::Play;
use crate::support::{cnf, random, var};
use cnfls::logic::Answer;
use expect_test::expect;
use serde_json::json;

const EXAMPLE: &str = "-1 -3 4, -1 -2 3, -1 2, 1 3 6, -1 4 -5, 1 -6, 4 5 6, 5 -6";
const NO_LEARNING: &str = "lookahead failed=off necessary=off autarky=off resolvents=off";

/// The first steps on the worked example, with `options` over no learning at all.
fn example(options: &str, steps: usize) -> Play {
    let mut play = Play::new(&format!("{NO_LEARNING} {options}"), cnf(EXAMPLE));
    for _ in 0..steps {
        play.step();
    }
    play
}

#[test]
fn a_literal_implied_by_both_values_is_necessary() {
    let play = example("necessary=on measure=implied", 1);
    expect![[r#"
        Look ahead: 1 implies 2, 3, 4, and so sets 4 variables.
        Look ahead: -1 implies -6, 3, and so sets 3 variables.
        Set 3 = true: it is necessary, as both 1 and -1 imply it.
    "#]]
    .assert_eq(&play.story());
    assert_eq!(play.engine.value(var(3)), Some(true));
}

#[test]
fn an_autarky_leaves_only_the_clauses_that_it_does_not_touch() {
    let play = example("autarky=on", 1);
    assert_eq!([1, 2, 3, 4].map(|number| play.engine.value(var(number))), [Some(true); 4]);
    let open: Vec<_> = play.rows("clauses", json!({})).into_iter().map(|row| row.cells).collect();
    assert_eq!(open, [["2", "(5 ∨ -6)", "(5 ∨ -6)"]]);
}

#[test]
fn a_look_that_shortens_one_clause_gives_local_resolvents() {
    let mut play = example("resolvents=on", 1);
    play.events.clear();
    play.step();
    expect![[r#"
        Look ahead: 2 implies nothing, and shortens 1 clause (score 0.0738).
        Look ahead: -2 implies -1, -6, 3, and shortens 1 clause (score 0.00409).
        Add (-2 ∨ -4) for this branch: -2 leaves only (4 ∨ 5) unsatisfied, so once 4 holds, -2 is safe to set.
        Add (-2 ∨ -5) for this branch: -2 leaves only (4 ∨ 5) unsatisfied, so once 5 holds, -2 is safe to set.
    "#]].assert_eq(&play.story());
}

#[test]
fn a_failed_literal_needs_no_split() {
    let square = cnf("1 2, 1 -2, -1 2, -1 -2");
    let mut play = Play::new("lookahead", square.clone());
    assert_eq!(play.finish(), Answer::Unsat);
    expect![[r#"
        Look ahead: 1 implies 2, and then a conflict.
        Set 1 = false: 1 is a failed literal.
        Propagate 2 = true: every other literal of (1 ∨ 2) is false.
        Conflict: every literal of (1 ∨ -2) is false.
        The conflict depends on no decision, so the clauses are unsatisfiable.
    "#]]
    .assert_eq(&play.story());
    let mut play = Play::new(NO_LEARNING, square);
    assert_eq!((play.finish(), play.stat("branches")), (Answer::Unsat, 1));
}

#[test]
fn the_split_has_the_highest_product_under_each_measure() {
    let mut text = String::new();
    for measure in ["satisfied", "implied", "weighted"] {
        let mut play = example(&format!("measure={measure}"), 6);
        let scores = play.rows("candidates", json!({"sort": 3, "descending": true}));
        play.step();
        text += &format!("{measure}: {}\n", play.said("decide")[0]);
        text.extend(scores.iter().map(|row| format!("  {}\n", row.cells.join(" "))));
    }
    expect![[r#"
        satisfied: Split on 1, because the product of its scores is highest (7 if true, 7 if false). Try 1 = true first.
          1 7 7 49
          6 8 2 16
          5 2 5 10
          2 1 7 7
          3 2 1 2
          4 3 0 0
        implied: Split on 1, because the product of its scores is highest (4 if true, 3 if false). Try 1 = false first.
          1 4 3 12
          6 6 1 6
          2 1 4 4
          5 1 3 3
          3 1 1 1
          4 1 1 1
        weighted: Split on 3, because the product of its scores is highest (0.0400 if true, 4.49 if false). Try 3 = true first.
          3 0.0400 4.49 0.180
          5 0.0400 0.0667 0.00267
          2 0.0738 0.00409 0.000302
          1 0 0.00409 0
          4 0 2.75 0
          6 0 0.0708 0
    "#]].assert_eq(&text);
}

/// The full table is a benchmark; branch counts are the same on every machine.
#[test]
fn takes_fewer_branches_than_tableau_at_100_variables() {
    let branches = |seed| {
        let mut play = Play::new("lookahead", random(3, 100, 425, seed));
        play.finish_unheard(usize::MAX);
        play.stat("branches")
    };
    assert!((1..=30).map(branches).sum::<u64>() <= 30 * 35);
}

#[test]
fn a_literal_is_called_necessary_only_given_what_the_engine_has_added() {
    let text = "-4 -3 0\n-2 -4 -3 0\n4 -1 2 0\n3 2 1 0\n";
    let trace =
        crate::support::cnfls(&["solve", "--engine", "lookahead", "--trace", "-"], text).stdout;
    assert!(trace.contains("Set 2 = true: it is necessary given the clauses"), "{trace}");
}
