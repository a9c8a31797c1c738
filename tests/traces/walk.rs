use std::sync::Arc;

use crate::support::{cnf, holds, is_satisfiable, messy_cnf};
use crate::traces::options;
use cnfls::engines::{self, Engine, Status, Widget};
use cnfls::logic::generate::Generator;
use cnfls::logic::{Answer, Budget, Cnf, EventSink, Interrupt, Model, Problem};
use cnfls::view::{MAX_POINTS, Windows};

const HEURISTICS: [&str; 2] = ["walksat", "probsat"];

fn start(cnf: &Cnf, given: &[(&str, &str)]) -> Result<Box<dyn Engine>, String> {
    engines::start("walk", Arc::new(Problem::from(cnf.clone())), &options(given))
}

/// Without the check of `engines::run`, which would hide a wrong model.
fn finish(engine: &mut dyn Engine, budget: &Budget) -> Answer {
    loop {
        if let Status::Done(answer) = engine.step(&mut EventSink::discarding(), budget) {
            return answer;
        }
    }
}

#[test]
fn agrees_with_truth_tables_and_never_refutes() {
    for (seed, heuristic) in (0..3000).flat_map(|seed| HEURISTICS.map(|name| (seed, name))) {
        let cnf = messy_cnf(seed);
        let mut engine = start(&cnf, &[("heuristic", heuristic), ("flips", "400")]).unwrap();
        match finish(&mut *engine, &Budget::unlimited()) {
            Answer::Sat(model) => assert!(holds(&cnf, &model), "{cnf:?}"),
            Answer::Unknown(_) => assert!(!is_satisfiable(&cnf), "{heuristic} on {cnf:?}"),
            Answer::Unsat => panic!("local search refuted {cnf:?}"),
        }
    }
}

#[test]
fn solves_large_random_formulas_below_the_threshold() {
    let cnf = Generator::random(3, 2000, 7800, 3).unwrap().cnf();
    for heuristic in HEURISTICS {
        let mut engine = start(&cnf, &[("heuristic", heuristic), ("flips", "1000000")]).unwrap();
        assert!(matches!(finish(&mut *engine, &Budget::unlimited()), Answer::Sat(_)));
    }
}

#[test]
fn counts_the_false_clauses_at_every_step() {
    let cnf = Generator::random(3, 12, 90, 1).unwrap().cnf();
    let mut engine = start(&cnf, &[]).unwrap();
    for _ in 0..2000 {
        assert_eq!(
            engine.step(&mut EventSink::discarding(), &Budget::unlimited()),
            Status::Running
        );
        let values: Model = cnf.vars().iter().map(|&v| v.lit(engine.value(v).unwrap())).collect();
        let failing = cnf.clauses().filter(|clause| !clause.iter().any(|&l| values.is_true(l)));
        assert_eq!(engine.stats()[1], ("unsatisfied", failing.count() as u64));
    }
    let Widget::Plot { series, .. } = engine.view(&Windows::default()).remove(0).widget else {
        panic!("the plot comes first");
    };
    assert!((100..=MAX_POINTS).contains(&series[0].points.len()));
    assert_eq!(series[0].points.last(), Some(&(1999.0, engine.stats()[1].1 as f64)));
}

#[test]
fn the_seed_decides_the_walk() {
    let cnf = Generator::random(3, 100, 300, 1).unwrap().cnf();
    let walk = |seed| finish(&mut *start(&cnf, &[("seed", seed)]).unwrap(), &Budget::unlimited());
    assert_eq!(walk("5"), walk("5"));
    assert_ne!(walk("5"), walk("6"));
}

#[test]
fn limits_and_bad_options_name_their_cause() {
    let clauses = cnf("1, -1");
    let answer = finish(&mut *start(&clauses, &[]).unwrap(), &Budget::unlimited().with_memory(8));
    assert_eq!(answer, Answer::Unknown(Interrupt::Memory(8)));
    for (name, value) in [("noise", "1.5"), ("noise", "NaN"), ("seed", "-1"), ("flips", "many")] {
        let refusal = start(&clauses, &[(name, value)]).err().unwrap();
        assert!(refusal.contains(name) && refusal.contains(value), "{refusal}");
    }
}
