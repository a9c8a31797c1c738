//! The `cdcl` engine.

use std::sync::Arc;

use crate::support::{budget, implies, is_satisfiable, lit, messy_cnf, random};
use cnfls::engines::{self, Engine, Widget};
use cnfls::logic::{Answer, Cnf, Event, EventSink, Lit, Names, Problem};
use cnfls::view::Windows;

type Recorded = (&'static str, String, Option<Lit>, usize);

fn run(cnf: &Cnf) -> (Answer, Vec<Recorded>, Box<dyn Engine>) {
    let problem = Arc::new(Problem::from(cnf.clone()));
    let mut engine = engines::start("cdcl", problem.clone(), &[]).unwrap();
    let mut recorded = Vec::new();
    let mut listener = |event: &Event<'_>| {
        recorded.push((event.kind, event.sentence(&Names::default()), event.literal, event.depth));
    };
    let answer = engines::run(&mut *engine, &problem, &mut EventSink::to(&mut listener), &budget());
    (answer, recorded, engine)
}

#[test]
fn what_it_propagates_and_learns_follows_from_the_clauses() {
    let mut learned = 0;
    for cnf in (0..60).map(messy_cnf).chain((0..25).map(|seed| random(3, 8, 34, seed))) {
        let (answer, recorded, _) = run(&cnf);
        assert_eq!(matches!(answer, Answer::Sat(_)), is_satisfiable(&cnf), "{cnf:?}");
        assert_eq!(
            recorded.last().unwrap().0,
            if answer == Answer::Unsat { "unsat" } else { "sat" }
        );
        let mut negated_decisions = Vec::new();
        for (kind, sentence, literal, level) in recorded {
            match kind {
                "decide" => negated_decisions.push(!literal.unwrap()),
                "backjump" | "restart" => negated_decisions.truncate(level),
                "propagate" => {
                    assert!(implies(
                        &cnf,
                        &Cnf::from_iter([[&negated_decisions[..], &[literal.unwrap()]].concat()])
                    ));
                }
                "learn" if let Some((_, rest)) = sentence.split_once('(') => {
                    let words = rest.split_once(')').unwrap().0.split(" ∨ ");
                    assert!(implies(
                        &cnf,
                        &Cnf::from_iter([words
                            .map(|w| lit(w.parse().unwrap()))
                            .collect::<Vec<_>>()])
                    ));
                    learned += 1;
                }
                _ => {}
            }
        }
    }
    assert!(learned > 20, "only {learned} clauses were learned");
}

#[test]
fn a_long_run_is_deterministic_and_plotted() {
    let cnf = random(3, 120, 560, 1);
    let (answer, recorded, engine) = run(&cnf);
    assert_eq!(answer, Answer::Unsat);
    assert!(recorded == run(&cnf).1);
    let count = |kind| recorded.iter().filter(|recorded| recorded.0 == kind).count() as u64;
    let stat = |name| engine.stats().into_iter().find(|stat| stat.0 == name).unwrap().1;
    assert!(count("conflict") > 100);
    assert_eq!((stat("decisions"), stat("conflicts")), (count("decide"), count("conflict")));
    let Widget::Plot { series, .. } = engine.view(&Windows::default()).remove(0).widget else {
        panic!("the plot comes first");
    };
    assert_eq!(series.len(), 3);
    assert_eq!(series[0].points.last().unwrap().1, count("conflict") as f64);
}
