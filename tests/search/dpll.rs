//! What `dpll` does and says.

use crate::search::play::{Play, mixed, setups};
use crate::support::{cnf, lit, pigeonhole, var};
use cnfls::engines::Status;
use cnfls::logic::{Answer, Cnf, Lit, Problem};
use expect_test::expect;

const EXAMPLE: &str = "1 2 -3, -1 2 3, -1 -2 3, 1 3, -1 -3";

#[test]
fn finds_the_one_model_of_the_worked_example() {
    for setup in setups("dpll", "automatic") {
        let model = [-1, 2, 3].map(lit).into_iter().collect();
        assert_eq!(Play::new(&setup, cnf(EXAMPLE)).finish(), Answer::Sat(model), "{setup}");
    }
}

#[test]
fn explains_each_step() {
    let mut play = Play::new("dpll heuristic=first", cnf(EXAMPLE));
    play.finish();
    expect![[r#"
        Split on 1, because it is the first free variable of an open clause. Try 1 = true first.
          Propagate 3 = false: every other literal of (-1 ∨ -3) is false.
          Propagate 2 = true: every other literal of (-1 ∨ 2 ∨ 3) is false.
          Conflict: every literal of (-1 ∨ -2 ∨ 3) is false.
        Backtrack: 1 = true has no model, so try 1 = false.
          Propagate 3 = true: every other literal of (1 ∨ 3) is false.
          Propagate 2 = true: every other literal of (1 ∨ 2 ∨ -3) is false.
          No open clause is left, so the clauses are satisfiable.
    "#]]
    .assert_eq(&play.story());
    assert_eq!((play.stat("branches"), play.stat("assignments")), (1, 6));
}

#[test]
fn explains_reduction_and_pure_literals_with_names() {
    let mut problem =
        Problem::from(cnf("10 20 -10, 10 30, 10 30 -40, 30 20 20, 50, -50 -30 -40, -30 -40 20"));
    problem.names.insert(var(10), "rain");
    problem.names.insert(var(40), "dry");
    let mut play = Play::new("dpll", problem);
    play.finish();
    expect![[r#"
        Propagate 50 = true: (50) is a unit clause.
        Drop (rain ∨ 20 ∨ ¬rain): it holds a literal and its negation, so it is always true.
        Drop (rain ∨ 30 ∨ ¬dry): it contains (rain ∨ 30).
        Drop (-30 ∨ ¬dry ∨ 20): it contains (-30 ∨ ¬dry), which is what remains of (-50 ∨ -30 ∨ ¬dry).
        Set rain = true: rain is pure, as no open clause holds ¬rain. This satisfies 1 clause.
        Set 20 = true: 20 is pure, as no open clause holds -20. This satisfies 1 clause.
        Set 30 = false: -30 is pure, as no open clause holds 30. This satisfies 1 clause.
        No open clause is left, so the clauses are satisfiable. The one variable still free may take any value.
    "#]].assert_eq(&play.story());
}

#[test]
fn each_switch_turns_off_its_own_rule_alone() {
    let rules = [("propagation", "propagate"), ("pure", "pure"), ("reduction", "reduce")];
    for (switch, _) in rules {
        let mut play = Play::new(&format!("dpll {switch}=off"), cnf("1, 2 3, 2 3 4, 5 6, -5 -6"));
        play.finish();
        for (other, kind) in rules {
            assert_eq!(play.said(kind).is_empty(), other == switch, "{switch}=off, {kind}");
        }
    }
}

#[test]
fn a_split_counts_once_however_many_sides_are_tried() {
    // With n holes the first pigeon tries each of them, and so on: n! conflicts in a binary tree.
    let mut play = Play::new("dpll heuristic=first", pigeonhole(4));
    assert_eq!(play.finish(), Answer::Unsat);
    assert_eq!((play.stat("branches"), play.stat("conflicts")), (23, 24));
}

/// The heuristic's choice on `open`, by its definition.
fn expected_choice(heuristic: &str, open: &Cnf) -> Lit {
    let shortest = open.clauses().map(<[Lit]>::len).min().unwrap();
    let counted =
        || open.clauses().filter(|clause| heuristic != "moms" || clause.len() == shortest);
    let count = |lit: Lit| counted().filter(|clause| clause.contains(&lit)).count();
    let scored =
        open.vars().into_iter().rev().map(|v| (v, count(v.positive()), count(v.negative())));
    let (var, positive, negative) = match heuristic {
        "first" => return open.vars()[0].positive(),
        "frequent" => scored.max_by_key(|&(_, p, n)| (p == 0 || n == 0, p + n)).unwrap(),
        _ => scored.max_by_key(|&(_, p, n)| p + n).unwrap(),
    };
    var.lit(positive >= negative)
}

#[test]
fn every_split_is_the_one_that_the_heuristic_defines() {
    for (seed, heuristic) in ["first", "frequent", "moms"].repeat(20).into_iter().enumerate() {
        let cnf = mixed(20, seed as u64);
        let setup = format!("dpll heuristic={heuristic} pure=off reduction=off");
        let mut play = Play::new(&setup, cnf.clone());
        loop {
            let value = |lit: &Lit| play.engine.value(lit.var()).map(|v| v == lit.is_positive());
            let open: Cnf = (cnf.clauses())
                .filter(|clause| clause.iter().all(|lit| value(lit) != Some(true)))
                .map(|clause| {
                    clause.iter().copied().filter(|lit| value(lit).is_none()).collect::<Vec<_>>()
                })
                .collect();
            if play.step() != Status::Running {
                break;
            }
            if play.events.last().unwrap().0 == "decide" {
                let lit = expected_choice(heuristic, &open);
                assert_eq!(
                    play.engine.value(lit.var()),
                    Some(lit.is_positive()),
                    "{setup}, {seed}"
                );
            }
        }
        assert!(play.stat("branches") > 0);
    }
}
