//! `cnfls count` and `cnfls models`.

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{cnfls, dimacs, endless};

fn output(arguments: &[&str], text: &str) -> String {
    let ran = cnfls(arguments, text);
    assert_eq!((ran.status, ran.stderr.as_str()), (0, ""), "{}", ran.stdout);
    // The last digits of a logarithm depend on the platform.
    let shortened = |line: &str| match line.split_once("log10-estimate ") {
        Some((start, log)) => format!("{start}log10-estimate {:.6}\n", log.parse::<f64>().unwrap()),
        None => format!("{line}\n"),
    };
    ran.stdout.lines().map(shortened).collect()
}

fn report(text: &str) -> Value {
    serde_json::from_str(&output(&["count", "-", "--shares", "--format", "json"], text)).unwrap()
}

#[test]
fn a_count_has_the_competitions_form() {
    expect![[r#"
        c 6 models
        c 1 unused variable multiplies the count by 2
        s SATISFIABLE
        c s type mc
        c s log10-estimate 0.778151
        c s exact arb int 6
        c share 1 4
        c share 2 3
        c share 3 2
    "#]]
    .assert_eq(&output(&["count", "-", "--shares"], "p cnf 3 1\n1 -3 0\n"));
    expect![[r#"
        c no models
        s UNSATISFIABLE
        c s type mc
        c s log10-estimate -inf
        c s exact arb int 0
    "#]]
    .assert_eq(&output(&["count", "-"], "p cnf 1 2\n1 0\n-1 0\n"));
}

#[test]
fn a_weighted_count_without_an_end_comes_as_a_fraction_too() {
    expect![[r#"
        c a weighted count of 0.6667
        c only the one variable of the projection counts
        s SATISFIABLE
        c s type pwmc
        c s log10-estimate -0.176091
        c s exact arb float 0.6666666666666666666666666666666666666667
        c s exact arb frac 2/3
    "#]]
    .assert_eq(&output(&["count", "-"], "p cnf 2 1\nc p show 1 0\nc p weight 1 1/3 0\n-1 0\n"));
}

#[test]
fn json_names_variables_as_the_file_does() {
    let formula = report("rain -> wet\n");
    assert_eq!(
        (&formula["count"], &formula["shares"]),
        (&json!("3"), &json!({"rain": "1", "wet": "2"}))
    );
    let weighted = report("c 1 rain\np cnf 2 1\nw 1 0.25\nw 2 -1\n1 2 0\n");
    assert_eq!(
        (&weighted["count"], &weighted["shares"]),
        (&json!("1.25"), &json!({"1": "0.5", "2": "1"}))
    );
}

#[test]
fn weights_that_cannot_be_used_are_refused() {
    for (lines, message) in [
        ("c p weight 1 0.25.5 0", "cannot be read"),
        ("c p weight 1 0.5 0\nc p weight 1 0.6 0", "The literal 1 has two different weights"),
        ("c p weight 1 3 0", "The literal -1 needs a weight"),
        ("c p weight 1 1e-99999 0", "cannot be read"),
    ] {
        let ran = cnfls(&["count", "-"], format!("p cnf 2 1\n{lines}\n1 2 0\n"));
        assert!(
            ran.status == 2 && ran.stdout.is_empty() && ran.stderr.contains(message),
            "{ran:?}"
        );
    }
}

#[test]
fn a_limit_ends_both_commands_with_its_reason() {
    for command in ["count", "models"] {
        let ran = cnfls(&[command, "-", "--timeout", "0.2"], dimacs(&endless()));
        assert!(
            ran.status == 1 && ran.stderr.contains("the time limit of 0.2 s ran out"),
            "{ran:?}"
        );
        assert!(!ran.stdout.contains("exact") && !ran.stdout.contains("SATISFIABLE"), "{ran:?}");
    }
}

#[test]
fn a_huge_header_gets_a_power_and_no_shares() {
    let ran = cnfls(&["count", "-", "--shares"], "p cnf 2000000000 1\n1 2 0\n");
    assert!(ran.stdout.contains("too long to write out: 3 × 2^1999999998\n"), "{ran:?}");
    assert!(ran.status == 1 && ran.stderr.contains("the shares are left out"), "{ran:?}");
}

#[test]
fn models_are_listed_up_to_the_limit() {
    let listed = |arguments: &[&str]| output(arguments, "p cnf 4 1\n1 2 0\n");
    let lines = |text: String| text.lines().filter(|line| line.starts_with("v ")).count();
    assert_eq!(lines(listed(&["models", "-"])), 10);
    assert!(listed(&["models", "-"]).ends_with("c there are more models; --limit lists more\n"));
    assert!(
        listed(&["models", "-", "--limit", "12"])
            .ends_with("c 12 models, and there are no others\n")
    );
    assert_eq!(output(&["models", "-"], "p cnf 1 2\n1 0\n-1 0\n"), "s UNSATISFIABLE\n");
    expect![[r#"
        c 1 rain
        c 2 wet
        v 1 -2 0
        c 1 model, and there are no others
    "#]]
    .assert_eq(&output(&["models", "-"], "rain & !wet\n"));
}

#[test]
fn a_variable_of_a_goal_is_not_called_unused() {
    let printed = crate::support::cnfls(&["count", "-"], "a\ngoal b\n").stdout;
    assert!(
        printed.contains("c 1 variable that the premises leave open multiplies the count by 2")
    );
}
