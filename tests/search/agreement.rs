//! Automatic runs against truth tables and against cadical.

use std::sync::Arc;

use crate::search::play::{Play, check_answer, mixed, setups};
use crate::support::{
    corpus, is_satisfiable, is_satisfiable_by_cadical, messy_cnf, pigeonhole, random,
};
use cnfls::engines::{self, Status};
use cnfls::logic::{Answer, Budget, Event, EventSink, Interrupt, Problem};
use cnfls::syntax::{Document, Language};
use cnfls::view::Windows;

const ENGINES: [&str; 3] = ["dpll", "lookahead", "learning"];

fn agrees_with_truth_tables(engine: &str) {
    let setups = setups(engine, "automatic");
    for seed in 0..2000 {
        let cnf = if seed % 8 == 0 { mixed(8, seed) } else { messy_cnf(seed) };
        let is_sat = is_satisfiable(&cnf);
        for setup in &setups {
            let answer = Play::new(setup, cnf.clone()).finish_unheard(100_000).unwrap();
            check_answer(&answer, &cnf, is_sat, setup);
        }
    }
}

#[test]
fn dpll_agrees_with_truth_tables() {
    agrees_with_truth_tables("dpll");
}

#[test]
fn lookahead_agrees_with_truth_tables() {
    agrees_with_truth_tables("lookahead");
}

#[test]
fn learning_agrees_with_truth_tables() {
    agrees_with_truth_tables("learning");
}

/// These are large enough for preselection, and for learning deep in the tree.
#[test]
#[ignore = "needs peers"]
fn every_lookahead_setup_agrees_with_cadical() {
    let setups = setups("lookahead", "automatic");
    let mut learned = [0; 4];
    for seed in 0..192 {
        let cnf = if seed / 48 % 2 == 0 { mixed(40, seed) } else { random(3, 40, 170, seed) };
        let setup = &setups[seed as usize % setups.len()];
        let mut play = Play::new(setup, cnf.clone());
        let answer = play.finish_unheard(usize::MAX).unwrap();
        check_answer(&answer, &cnf, is_satisfiable_by_cadical(&cnf), setup);
        let kinds = ["failed literals", "necessary assignments", "autarkies", "resolvents"];
        learned.iter_mut().zip(kinds).for_each(|(sum, kind)| *sum += play.stat(kind));
    }
    assert!(learned.iter().all(|&sum| sum > 50), "{learned:?}");
}

#[test]
#[ignore = "needs peers"]
fn all_agree_with_cadical_on_random_files() {
    let mut satisfiable = 0;
    for (seed, n) in (50..=100).step_by(2).enumerate() {
        let cnf = random(3, n, n * 17 / 4, seed as u64);
        let is_sat = is_satisfiable_by_cadical(&cnf);
        satisfiable += usize::from(is_sat);
        for setup in ["dpll", "dpll heuristic=moms", "lookahead", "learning"] {
            let answer = Play::new(setup, cnf.clone()).finish_unheard(usize::MAX).unwrap();
            check_answer(&answer, &cnf, is_sat, setup);
        }
    }
    assert!((5..=21).contains(&satisfiable), "{satisfiable} of 26 are satisfiable");
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn all_agree_with_cadical_on_the_corpus() {
    let table = std::fs::read_to_string(corpus("EXPECTED.tsv")).unwrap();
    let rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let mut finished = [0; ENGINES.len()];
    for row in rows.filter(|row| row[1] == "cnf" && row[3] != "none") {
        let text = String::from_utf8_lossy(&std::fs::read(corpus(row[0])).unwrap()).into_owned();
        let cnf = Document::new(&text, Language::Dimacs).problem().unwrap().cnf;
        // A step's work grows with the file.
        let steps = 30_000.min(20_000_000 / (cnf.len() + 1));
        for (engine, finished) in ENGINES.into_iter().zip(&mut finished) {
            if let Some(answer) = Play::new(engine, cnf.clone()).finish_unheard(steps) {
                check_answer(&answer, &cnf, is_satisfiable_by_cadical(&cnf), engine);
                *finished += 1;
            }
        }
    }
    assert!(finished.iter().all(|&files| files >= 25), "{finished:?}");
}

#[test]
fn the_steps_do_not_depend_on_a_listener_or_a_viewer() {
    for engine in ENGINES {
        for (seed, setup) in setups(engine, "automatic").iter().enumerate() {
            let cnf = mixed(if engine == "dpll" { 12 } else { 24 }, seed as u64);
            let (mut heard, mut discarding) =
                (Play::new(setup, cnf.clone()), Play::new(setup, cnf));
            for step in 0.. {
                if step % 16 == 0 {
                    heard.engine.view(&Windows::default());
                }
                let status = heard.step();
                assert_eq!(status, discarding.step_unheard(), "{setup}");
                assert_eq!(heard.engine.stats(), discarding.engine.stats(), "{setup}");
                assert!(heard.events.len() > step, "{setup}: step {step} said nothing");
                if status != Status::Running {
                    break;
                }
            }
            let windows = Windows::default();
            assert_eq!(heard.engine.view(&windows), discarding.engine.view(&windows), "{setup}");
        }
    }
}

#[test]
fn a_spent_budget_ends_in_unknown() {
    let problem = Arc::new(Problem::from(pigeonhole(12)));
    for name in ENGINES {
        let run = |budget: Budget| {
            let mut engine = engines::start(name, problem.clone(), &[]).unwrap();
            let mut cancel = |_: &Event<'_>| budget.cancel.cancel();
            engines::run(&mut *engine, &problem, &mut EventSink::to(&mut cancel), &budget)
        };
        assert_eq!(run(Budget::unlimited()), Answer::Unknown(Interrupt::Cancelled));
        let tight = Budget::unlimited().with_memory(1000);
        assert_eq!(run(tight), Answer::Unknown(Interrupt::Memory(1000)));
    }
}
