//! How counts and shares read.

use crate::counting::counted;
use crate::support::var;

#[test]
fn counts_read_as_words() {
    for (text, words) in [
        ("p cnf 1 2\n1 0\n-1 0\n", "no models"),
        ("p cnf 1 1\n1 0\n", "exactly one model"),
        ("p cnf 0 0\n", "exactly one model"),
        ("p cnf 6 3\n1 2 0\n3 4 0\n5 6 0\n", "27 models"),
        ("p cnf 20 0\n", "1,048,576 models"),
        ("p cnf 700 0\n", "5.3 × 10^210 models"),
        // 9.99 × 10^145 is rounded up to the next power.
        ("p cnf 485 0\n", "1.0 × 10^146 models"),
        ("p cnf 1 1\nc p weight 1 1/3 0\n1 0\n", "a weighted count of 0.3333"),
        ("p cnf 1 1\nc p weight 1 0.001 0\n1 0\n", "a weighted count of 0.001"),
        ("p cnf 1 1\nc p weight 1 2e-30 0\n-1 0\n", "a weighted count of 1"),
        ("p cnf 1 1\nc p weight 1 2e-30 0\n1 0\n", "a weighted count of 2.0 × 10^-30"),
        ("p cnf 1 0\nc p weight 1 -3 0\nc p weight -1 0.5 0\n", "a weighted count of -2.5"),
    ] {
        assert_eq!(counted(text).words(), words, "{text}");
    }
}

#[test]
fn a_bound_is_never_rounded_up() {
    assert_eq!(counted("p cnf 700 0\n").total.rounded_down(), "5.2 × 10^210");
    assert_eq!(counted("p cnf 485 0\n").total.rounded_down(), "9.9 × 10^145");
    let almost_one = counted("p cnf 1 1\nc p weight 1 2e-30 0\n-1 0\n");
    assert_eq!(almost_one.total.rounded_down(), "0.9999");
}

#[test]
fn shares_read_as_words() {
    for (text, words) in [
        ("p cnf 6 3\n1 2 0\n3 4 0\n5 6 0\n", "true in 18 of 27 models (67%)"),
        ("p cnf 2 1\n1 0\n", "true in 2 of 2 models (100%)"),
        ("p cnf 2 1\n-1 0\n", "true in 0 of 2 models (0%)"),
        ("p cnf 1 1\n-1 0\n", "false in the only model"),
        (
            "p cnf 9 8\n1 2 0 1 3 0 1 4 0 1 5 0 1 6 0 1 7 0 1 8 0 1 9 0\n",
            "true in 256 of 257 models (>99%)",
        ),
        (
            "p cnf 9 8\n-1 2 0 -1 3 0 -1 4 0 -1 5 0 -1 6 0 -1 7 0 -1 8 0 -1 9 0\n",
            "true in 1 of 257 models (<1%)",
        ),
        ("p cnf 2 1\nw 1 0.25\nw 2 0.5\n1 2 0\n", "true with weight 0.25 of 0.625 (40%)"),
    ] {
        assert_eq!(counted(text).share(var(1)).unwrap().words(), words, "{text}");
    }
}

#[test]
fn notes_explain_a_surprising_count() {
    assert!(counted("p cnf 2 1\n1 2 0\n").notes().is_empty());
    assert_eq!(
        counted("p cnf 5 1\n2 4 0\n").notes(),
        ["3 unused variables multiply the count by 8"]
    );
    assert_eq!(
        counted("p cnf 9 1\nc ind 1 3 0\n1 2 0\n").notes(),
        [
            "only the 2 variables of the projection count",
            "1 unused variable multiplies the count by 2"
        ]
    );
}
