//! The interactive and manual modes.

use crate::search::play::{Play, SPLITTING_ENGINES, check_by_truth_table, mixed, setups};
use crate::support::{cnf, messy_cnf, pigeonhole, rng, var};
use cnfls::engines::{Status, Steer, Widget};
use cnfls::logic::Answer;
use cnfls::view::Windows;
use expect_test::expect;
use rand::RngExt;

/// Every choice that the view has a button for.
fn offered(play: &Play) -> Vec<Steer> {
    let actions = play.engine.view(&Windows::default()).into_iter().flat_map(|s| match s.widget {
        Widget::Note { actions, .. } => actions,
        Widget::Table { rows, .. } => rows.into_iter().flat_map(|row| row.actions).collect(),
        _ => Vec::new(),
    });
    actions.map(|action| action.choice).collect()
}

/// Presses random buttons, and returns how many of the games came to an end.
fn play_at_random(engine: &str, mode: &str, games: u64) -> u64 {
    let setups = setups(engine, mode);
    let mut finished = 0;
    for seed in 0..games {
        // The rules alone settle most messy inputs, and leave nothing to choose.
        let cnf = if seed % 5 == 0 { mixed(7, seed) } else { messy_cnf(seed) };
        let mut rng = rng(seed);
        let setup = &setups[seed as usize % setups.len()];
        let mut play = Play::new(setup, cnf.clone());
        let mut status =
            if rng.random() || cnf.vars().is_empty() { play.step() } else { Status::Waiting };
        for _ in 0..130 {
            if let Status::Done(answer) = &status {
                check_by_truth_table(answer, &cnf, setup);
                assert_eq!(offered(&play), []);
                finished += 1;
                break;
            }
            let choices = offered(&play);
            status = play.steer(&choices[rng.random_range(0..choices.len())]).unwrap();
        }
    }
    finished
}

const SQUARE: &str = "1 2, 1 -2, -1 2, -1 -2";

#[test]
fn random_interactive_games_agree_with_truth_tables() {
    for engine in SPLITTING_ENGINES {
        assert_eq!(play_at_random(engine, "interactive", 2400), 2400);
    }
}

#[test]
fn random_manual_games_agree_with_truth_tables() {
    for engine in SPLITTING_ENGINES {
        assert!(play_at_random(engine, "manual", 500) > 250);
    }
}

#[test]
fn following_every_suggestion_ties_with_the_heuristic() {
    for engine in SPLITTING_ENGINES {
        let mut play = Play::new(&format!("{engine} mode=interactive"), pigeonhole(5));
        let mut status = play.step();
        while status == Status::Waiting {
            status = play.steer(&offered(&play)[0]).unwrap();
        }
        assert_eq!(status, Status::Done(Answer::Unsat));
        assert!(play.stat("branches") > 10);
        assert_eq!(play.stat("branches"), play.stat("heuristic's branches"));
    }
}

#[test]
fn a_poor_choice_costs_more_branches_than_the_heuristic() {
    let mut play = Play::new("dpll mode=interactive", cnf(&format!("{SQUARE}, 3 4, -3 -4")));
    assert_eq!(play.set(3), Ok(Status::Waiting));
    assert_eq!(play.set(1), Ok(Status::Waiting));
    assert_eq!(play.set(-2), Ok(Status::Done(Answer::Unsat)));
    expect![[r#"
        You set 3 = true.
          Propagate 4 = false: every other literal of (-3 ∨ -4) is false.
          You set 1 = true.
            Propagate 2 = true: every other literal of (-1 ∨ 2) is false.
            Conflict: every literal of (-1 ∨ -2) is false.
          Backtrack: 1 = true has no model, so try 1 = false.
            Propagate 2 = true: every other literal of (1 ∨ 2) is false.
            Conflict: every literal of (1 ∨ -2) is false.
        Backtrack past 1 split that failed on both sides: 3 = true has no model, so try 3 = false.
          Propagate 4 = true: every other literal of (3 ∨ 4) is false.
          You set 2 = false.
            Propagate 1 = true: every other literal of (1 ∨ 2) is false.
            Conflict: every literal of (-1 ∨ 2) is false.
          Backtrack: 2 = false has no model, so try 2 = true.
            Propagate 1 = true: every other literal of (1 ∨ -2) is false.
            Conflict: every literal of (-1 ∨ -2) is false.
        Every case ends in a conflict, so the clauses are unsatisfiable.
        You took 3 branches; the heuristic takes 1.
    "#]]
    .assert_eq(&play.story());
}

#[test]
fn manual_mode_refutes_only_after_both_sides_fail() {
    let mut play = Play::new("dpll mode=manual", cnf(SQUARE));
    assert_eq!(play.set(1), Ok(Status::Waiting));
    assert_eq!(play.steer(&Steer::Propagate), Ok(Status::Waiting));
    assert_eq!(play.steer(&Steer::Assign { var: var(1), value: None }), Ok(Status::Waiting));
    assert_eq!(play.engine.value(var(2)), None);
    assert_eq!(play.set(-1), Ok(Status::Waiting));
    assert_eq!(play.steer(&Steer::Propagate), Ok(Status::Done(Answer::Unsat)));
    expect![[r#"
        You set 1 = true.
          Propagate 2 = true: every other literal of (-1 ∨ 2) is false.
          Conflict: every literal of (-1 ∨ -2) is false.
          You free 1.
        Free 2 too: its clause no longer forces it.
        You set 1 = false.
          Propagate 2 = true: every other literal of (1 ∨ 2) is false.
          Conflict: every literal of (1 ∨ -2) is false.
          Every case ends in a conflict, so the clauses are unsatisfiable.
          You took 1 branch; the heuristic takes 1.
    "#]]
    .assert_eq(&play.story());
}

#[test]
fn manual_mode_keeps_later_values_when_an_earlier_one_changes() {
    let mut play = Play::new("dpll mode=manual", cnf("1 2 3 4, -1 -2 -3 -4"));
    for number in [1, 2, 3] {
        play.set(number).unwrap();
    }
    play.steer(&Steer::Assign { var: var(1), value: None }).unwrap();
    let values = [1, 2, 3].map(|number| play.engine.value(var(number)));
    assert_eq!(values, [None, Some(true), Some(true)]);
    assert_eq!(play.stat("assignments"), 3);
    assert!(matches!(play.set(-2), Ok(Status::Done(Answer::Sat(_)))));
}

#[test]
fn a_refused_choice_says_why_and_changes_nothing() {
    let set = |number| Steer::Assign { var: var(number), value: Some(true) };
    let cases = [
        ("automatic", set(2), "interactive or manual"),
        ("interactive", set(1), "1 is already true"),
        ("interactive", set(2_000_000_000), "No clause holds the variable 2000000000"),
        ("interactive", Steer::Propagate, "automatic in this mode"),
        ("manual", set(1), "1 is already true"),
        ("manual", Steer::Assign { var: var(2), value: None }, "2 is already free"),
        ("manual", Steer::Propagate, "no unit clause"),
        ("manual", Steer::Merge, "does not resolve"),
    ];
    for (mode, choice, why) in cases {
        let mut play = Play::new(&format!("dpll mode={mode}"), cnf("1 2, -1 2 3, -2 -3"));
        assert_eq!(play.set(1).is_ok(), mode != "automatic");
        let before = (play.engine.view(&Windows::default()), play.story());
        let refusal = play.steer(&choice).unwrap_err();
        assert!(refusal.contains(why), "{mode}, {choice:?}: {refusal}");
        assert_eq!((play.engine.view(&Windows::default()), play.story()), before);
    }
}
