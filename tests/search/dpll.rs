//! What `dpll` does and says.

use cnfls::solve::engine::Answer;
use expect_test::expect;

use crate::play::{Play, setups};
use crate::support::{cnf, lit};

pub const EXAMPLE: &str = "1 2 -3, -1 2 3, -1 -2 3, 1 3, -1 -3";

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
