//! Worked examples whose results were known beforehand.

use crate::resolution::common::{after, narrated, sets, start, table};
use crate::support::{budget, cnf, lit, var};
use cnfls::analysis::interpolant::{Interpolation, interpolate};
use cnfls::logic::clauses::{self, Gate};
use cnfls::logic::{Answer, EventSink, Model, Names};
use cnfls::view::Windows;
use expect_test::expect;

const GATE: &str = "1 4, 1 -5, 1 -2 -3, -1 2, -1 3, -1 -6 7";
const LOOKAHEAD: &str = "-1 -3 4, -1 -2 3, -1 2, 1 3 6, -1 4 -5, 1 -6, 4 5 6, 5 -6";

#[test]
fn resolving_and_substituting() {
    let resolved = after(&cnf(GATE), &|task, events| clauses::resolve(task, var(1), events));
    assert_eq!(resolved, cnf("2 4, 2 -5, 3 4, 3 -5, 4 -6 7, -5 -6 7, -2 -3 -6 7"));
    let substituted = after(&cnf(GATE), &|task, events| clauses::substitute(task, var(1), events));
    assert_eq!(substituted, cnf("2 4, 2 -5, 3 4, 3 -5, -2 -3 -6 7"));
}

#[test]
fn a_clause_with_both_signs_is_dropped_unresolved() {
    let resolved =
        after(&cnf("1 -1 2, 1 3, -1 4"), &|task, events| clauses::resolve(task, var(1), events));
    assert_eq!(resolved, cnf("3 4"));
}

#[test]
fn gates_are_named() {
    let equation =
        |text| Gate::find(&cnf(text), var(1)).map(|gate| gate.equation(&Names::default()));
    assert_eq!(equation(GATE).unwrap(), "1 = 2 AND 3");
    assert_eq!(equation("-1 2 -3, 1 -2, 1 3").unwrap(), "1 = 2 OR -3");
    assert_eq!(equation("-1 -2 3, -1 2 4, 1 -2 -3, 1 2 -4").unwrap(), "1 = IF 2 THEN 3 ELSE 4");
    assert_eq!(equation("-1 2 3, 1 -2"), None);
}

#[test]
fn reducing() {
    assert_eq!(after(&cnf("1 2 -1, 1 3, 1 3 -4, 3 2"), &clauses::reduce), cnf("1 3, 3 2"));
}

#[test]
fn looking_ahead() {
    assert_eq!(after(&cnf(LOOKAHEAD), &clauses::probe), cnf(&format!("{LOOKAHEAD}, 3")));
    let autarky =
        |only| after(&cnf(LOOKAHEAD), &|task, events| clauses::autarky(task, only, events));
    assert_eq!(autarky(Some(var(1))), cnf("5 -6"));
    assert_eq!(autarky(None), cnf(""));
}

#[test]
fn an_ordered_refutation() {
    let input = cnf("2 1, -2, 3 2 -1, -3 -1");
    let mut engine = start("ordered", &input, &[("order", "3 > 2 > 1")]);
    assert_eq!(narrated(&mut *engine, &input).0, Answer::Unsat);
    expect![[r#"
        #1 | [2] ∨ 1 | input
        #2 | [-2] | input
        #3 | [3] ∨ 2 ∨ -1 | input
        #4 | [-3] ∨ -1 | input
        #5 | [1] | resolution of #1 and #2 on 2
        #6 | [2] ∨ -1 | resolution of #3 and #4 on 3, with factoring
        #7 | [-1] | resolution of #2 and #6 on 2
        #8 | ⊥ | resolution of #5 and #7 on 1
    "#]]
    .assert_eq(&table(&*engine, &Windows::default(), "derivation"));
}

#[test]
fn a_canonical_model() {
    let input = cnf("-2 3, 4, 4 4, 3 4, -3 1 1, -2 1");
    let mut engine = start("ordered", &input, &[("order", "4, 3, 2, 1")]);
    let only_4: Model = [-1, -2, -3, 4].map(lit).into_iter().collect();
    assert_eq!(narrated(&mut *engine, &input).0, Answer::Sat(only_4));
    expect![[r#"
        #6 | [-2] ∨ 1 | {}
        #1 | [3] ∨ -2 | {}
        #7 | [-3] ∨ 1 | {}
        #2 | [4] | {} | 4
    "#]]
    .assert_eq(&table(&*engine, &Windows::default(), "model"));
}

#[test]
fn saturation_by_levels() {
    let cases = [
        ("1 2 -1, 1 2, 1 2 3, 1 -2, -1 2, -1 -2", "(1) (2) (-2) (-1)", "[]"),
        ("1, 3, -1 -2, -3 4", "(-2) (4)", "1, -2, 3, 4"),
        ("1 2 3, 1 2 -3, 1 -2 3, -1 2 3", "(1 ∨ 2) (1 ∨ 3) (2 ∨ 3)", "1 2, 1 3, 2 3"),
    ];
    for (input, first_level, result) in cases {
        let input = cnf(input);
        assert_eq!(sets(&after(&input, &clauses::saturate)), sets(&cnf(result)));
        let mut engine = start("saturate", &input, &[]);
        assert_eq!(narrated(&mut *engine, &input).0 == Answer::Unsat, result == "[]");
        let levels = table(&*engine, &Windows::default(), "levels");
        let clauses_in = |set| {
            let rows = levels.lines().filter(|row| row.starts_with(set));
            rows.map(|row| row.rsplit("| ").next().unwrap()).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(clauses_in("New(1)"), first_level);
        assert_eq!(clauses_in("New(2)"), if result == "[]" { "⊥" } else { "none" });
        assert_eq!(clauses_in("New(3)"), "");
    }
}

#[test]
fn an_interpolant() {
    let (a, b) = (cnf("-1 2, 1 3, -2 3"), cnf("-3 4, -4, 2"));
    let found = interpolate(&a, &b, &[], &budget(), &mut EventSink::discarding());
    assert_eq!(found, Ok(Interpolation::Interpolant(cnf("3"))));
}
