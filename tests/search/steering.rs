//! The interactive and manual modes.

use cnfls::solve::engine::view::{Widget, Windows};
use cnfls::solve::engine::{Status, Steer};
use rand::RngExt;

use crate::play::{Play, check_by_truth_table, setups};
use crate::support::{messy_cnf, rng};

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
        let (cnf, mut rng) = (messy_cnf(seed), rng(seed));
        let setup = &setups[seed as usize % setups.len()];
        let mut play = Play::new(setup, cnf.clone());
        let mut status =
            if rng.random() || cnf.vars().is_empty() { play.step() } else { Status::Waiting };
        for _ in 0..150 {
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

#[test]
fn random_interactive_games_agree_with_truth_tables() {
    assert_eq!(play_at_random("dpll", "interactive", 2400), 2400);
}

#[test]
fn random_manual_games_agree_with_truth_tables() {
    assert!(play_at_random("dpll", "manual", 1000) > 500);
}
