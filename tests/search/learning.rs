//! Clause learning: its worked example, its answers and learned clauses, and steering it.

use crate::search::play::{Play, check_answer, check_by_truth_table, mixed, setups};
use crate::support::{
    assignments, cnf, holds, is_satisfiable_by_cadical, messy_cnf, pigeonhole, random, rng,
};
use cnfls::engines::{Status, Steer};
use cnfls::logic::{Answer, Cnf};
use expect_test::expect;
use rand::RngExt;
use serde_json::json;

pub const EXAMPLE: &str = "-3 4, -1 -4 5, -4 6, -5 -6, -2 7";

fn finished(setup: &str, clauses: Cnf) -> Play {
    let mut play = Play::new(setup, clauses);
    play.finish();
    play
}

/// Reads a clause as the views print it: `L1 (1 ∨ -2)`.
pub fn numbers(clause: &str) -> Vec<i32> {
    clause.split([' ', '(', ')']).filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn the_worked_example_learns_its_clause_and_jumps() {
    expect![[r#"
        Decide 1 = true at level 1, because it is first, and no candidate has any activity.
          Decide 2 = true at level 2, because it is first, and no candidate has any activity.
            Propagate 7 = true at level 2: every other literal of (-2 ∨ 7) is false.
            Decide 3 = true at level 3, because it is first, and no candidate has any activity.
              Propagate 4 = true at level 3: every other literal of (-3 ∨ 4) is false.
              Propagate 5 = true at level 3: every other literal of (-1 ∨ -4 ∨ 5) is false.
              Propagate 6 = true at level 3: every other literal of (-4 ∨ 6) is false.
              Conflict at level 3: every literal of (-5 ∨ -6) is false.
              Resolve on 6 with its reason (-4 ∨ 6), which gives (-4 ∨ -5).
              Resolve on 5 with its reason (-1 ∨ -4 ∨ 5), which gives (-1 ∨ -4).
              Learn L1 (-1 ∨ -4): -4 is its only literal of level 3, so 4 is the first UIP.
          Jump back from level 3 to level 1, the second highest in L1, skipping level 2.
          Propagate 4 = false at level 1: every other literal of L1 (-1 ∨ -4) is false.
          Propagate 3 = false at level 1: every other literal of (-3 ∨ 4) is false.
          Decide 5 = true at level 2, because it has the highest activity, 1.00.
            Propagate 6 = false at level 2: every other literal of (-5 ∨ -6) is false.
            Decide 2 = true at level 3, because it is first, and no candidate has any activity.
              Propagate 7 = true at level 3: every other literal of (-2 ∨ 7) is false.
        Every clause has a true literal, so the clauses are satisfiable.
    "#]]
    .assert_eq(&finished("learning", cnf(EXAMPLE)).story());
    for setup in setups("learning", "automatic") {
        let play = finished(&setup, cnf(EXAMPLE));
        let clause = if setup.contains("decisions") { "(-1 ∨ -3)" } else { "(-1 ∨ -4)" };
        let rows = play.rows("learned", json!({}));
        assert_eq!(rows.last().unwrap().cells, ["L1", "3 → 1", clause], "{setup}");
    }
}

#[test]
fn every_learned_clause_holds_in_every_model() {
    let mut checked = 0;
    for seed in 0..40 {
        let clauses = random(3, 10, 40, seed);
        let vars = clauses.vars();
        let models: Vec<_> = assignments(&vars).filter(|row| holds(&clauses, row)).collect();
        for setup in setups("learning", "automatic") {
            for row in finished(&setup, clauses.clone()).rows("learned", json!({})) {
                let learned = cnf(&row.cells[2].replace(['(', ')', '∨'], ""));
                assert!(models.iter().all(|model| holds(&learned, model)), "{setup}: {row:?}");
                checked += usize::from(!models.is_empty());
            }
        }
    }
    assert!(checked > 500, "{checked}");
}

/// These are large enough for restarts, which a file with a truth table seldom reaches.
#[test]
#[ignore = "needs peers"]
fn every_setup_agrees_with_cadical_and_every_option_counts() {
    let setups = setups("learning", "automatic");
    let mut totals = vec![[0; 3]; setups.len()];
    for seed in 0..12 {
        let clauses = if seed == 0 { pigeonhole(4) } else { random(3, 40, 172, seed) };
        let is_sat = is_satisfiable_by_cadical(&clauses);
        for (setup, totals) in setups.iter().zip(&mut totals) {
            let mut play = Play::new(setup, clauses.clone());
            check_answer(&play.finish_unheard(usize::MAX).unwrap(), &clauses, is_sat, setup);
            for (total, name) in
                totals.iter_mut().zip(["restarts", "conflicts", "learned literals"])
            {
                *total += play.stat(name);
            }
        }
    }
    let totals_of = |wanted: &str| totals[setups.iter().position(|it| it == wanted).unwrap()];
    for (setup, totals) in setups.iter().zip(&totals) {
        assert_eq!(totals[0] > 0, setup.contains("restarts=on"), "{setup}");
        if setup.contains("first-uip minimize=on") {
            let plain = totals_of(&setup.replace("minimize=on", "minimize=off"));
            assert!(totals[2] * plain[1] < plain[2] * totals[1], "{setup}: no shorter clauses");
        }
        if setup.contains("vsids") {
            assert!(totals[1] < totals_of(&setup.replace("vsids", "first"))[1], "{setup}");
        }
    }
}

#[test]
fn restarts_wait_for_the_luby_sequence() {
    let play = finished("learning", pigeonhole(6));
    let waits = play.said("restart").into_iter().map(|sentence| numbers(sentence)[0]);
    let luby = [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8];
    assert!(waits.len() >= luby.len());
    for (wait, term) in waits.zip(luby) {
        // Conflicts that follow one another with no decision between them delay a restart.
        assert!((8 * term..8 * term + 6).contains(&wait), "{wait} conflicts for the term {term}");
    }
}

#[test]
fn any_decisions_of_a_user_end_in_the_right_answer() {
    for seed in 0..300 {
        let clauses = if seed % 3 == 0 { mixed(8, seed) } else { messy_cnf(seed) };
        let mut rng = rng(seed);
        for setup in setups("learning", "interactive") {
            let mut play = Play::new(&setup, clauses.clone());
            let mut status = play.step();
            let answer = loop {
                status = match status {
                    Status::Done(answer) => break answer,
                    Status::Waiting => {
                        let rows = play.rows("variables", json!({}));
                        let actions: Vec<_> = rows.iter().flat_map(|row| &row.actions).collect();
                        play.steer(&actions[rng.random_range(0..actions.len())].choice).unwrap()
                    }
                    _ => play.step(),
                };
            };
            check_by_truth_table(&answer, &clauses, &setup);
        }
    }
}

#[test]
fn a_user_is_told_the_engines_choice_and_why_a_move_is_refused() {
    let mut play = Play::new("learning mode=interactive", cnf(EXAMPLE));
    assert!(play.engine.starts_waiting());
    assert_eq!(play.set(2), Ok(Status::Waiting));
    assert!(play.set(-7).unwrap_err().contains("7 is already true"));
    assert!(play.set(9).unwrap_err().contains("No clause holds"));
    assert!(play.steer(&Steer::Propagate).unwrap_err().contains("You make the decisions"));
    assert_eq!(play.set(1), Ok(Status::Waiting));
    assert_eq!(play.set(3), Ok(Status::Running));
    assert!(play.set(4).unwrap_err().contains("not time to decide"));
    assert_eq!(
        play.said("decide")[..2],
        [
            "You decide 2 = true at level 1; the engine would decide 1 = true.",
            "You decide 1 = true at level 2, as the engine would.",
        ]
    );
    while play.step() == Status::Running {}
    assert!(play.said("backjump")[0].contains("from level 3 to level 2"));
    assert!(Play::new("learning", cnf(EXAMPLE)).set(1).unwrap_err().contains("interactive mode"));
}

#[test]
fn activities_fade_and_order_the_variables() {
    let mut play = Play::new("learning", random(3, 20, 91, 3));
    let mut before = [0.0; 20];
    for conflict in 1..=4 {
        while play.said("learn").len() < conflict {
            assert_eq!(play.step(), Status::Running);
        }
        let rows = play.rows("variables", json!({}));
        let read = |row: &cnfls::engines::Row| row.cells[2].parse::<f64>().unwrap();
        assert!(rows.iter().map(read).is_sorted_by(|a, b| a >= b));
        let learned = numbers(&play.rows("learned", json!({}))[0].cells[2]);
        for row in &rows {
            let number: i32 = row.cells[0].parse().unwrap();
            let gain =
                read(row) - 0.95 * std::mem::replace(&mut before[number as usize - 1], read(row));
            let is_learned = learned.iter().any(|lit| lit.abs() == number);
            assert!((gain - 1.0).abs() < 0.02 || (gain.abs() < 0.02 && !is_learned), "{row:?}");
        }
    }
}

#[test]
fn minimising_drops_a_literal_that_the_others_imply() {
    let clauses = cnf("-1 2, -3 -1 4, -3 -2 -4");
    let learned = |setup| finished(setup, clauses.clone()).rows("learned", json!({})).remove(0);
    assert_eq!(learned("learning minimize=off").cells[2], "(-1 ∨ -2 ∨ -3)");
    assert_eq!(learned("learning").cells[2], "(-1 ∨ -3)");
}

#[test]
fn only_a_refuted_input_has_a_refutation() {
    assert_eq!(finished("learning", cnf(EXAMPLE)).engine.refutation(), None);
    let mut play = Play::new("learning", cnf("10 20, 10 -20, -10 20, -10 -20"));
    assert_eq!(play.finish(), Answer::Unsat);
    assert_eq!(play.engine.refutation(), Some(cnf("-10, []")));
}
