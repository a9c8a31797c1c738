//! The `cdcl` engine.

use std::sync::Arc;

use cnfls::logic::{Cnf, Lit, Names, Problem};
use cnfls::solve::engine::view::{Widget, Windows};
use cnfls::solve::engine::{self, Answer, Engine, Event, Events};

use crate::support::{is_satisfiable, lit, messy_cnf};
use crate::{budget, random};

type Told = (&'static str, String, Option<Lit>, usize);

fn run(cnf: &Cnf) -> (Answer, Vec<Told>, Box<dyn Engine>) {
    let problem = Arc::new(Problem::from(cnf.clone()));
    let mut engine = engine::start("cdcl", problem.clone(), &[]).unwrap();
    let mut told = Vec::new();
    let mut listener = |event: &dyn Event| {
        told.push((
            event.kind(),
            event.sentence(&Names::default()),
            event.literal(),
            event.depth(),
        ));
    };
    let answer = engine::run(&mut *engine, &problem, &mut Events::to(&mut listener), &budget());
    (answer, told, engine)
}

fn implies(cnf: &Cnf, clause: &[Lit]) -> bool {
    let negation = clause.iter().map(|&lit| vec![!lit]);
    !is_satisfiable(&cnf.clauses().map(<[Lit]>::to_vec).chain(negation).collect())
}

#[test]
fn what_it_propagates_and_learns_follows_from_the_clauses() {
    let mut learned = 0;
    for cnf in (0..60).map(messy_cnf).chain((0..25).map(|seed| random(8, 34, seed))) {
        let (answer, told, _) = run(&cnf);
        assert_eq!(matches!(answer, Answer::Sat(_)), is_satisfiable(&cnf), "{cnf:?}");
        assert_eq!(told.last().unwrap().0, if answer == Answer::Unsat { "unsat" } else { "sat" });
        let mut negated_decisions = Vec::new();
        for (kind, sentence, literal, level) in told {
            match kind {
                "decide" => negated_decisions.push(!literal.unwrap()),
                "backjump" | "restart" => negated_decisions.truncate(level),
                "propagate" => {
                    assert!(implies(&cnf, &[&negated_decisions[..], &[literal.unwrap()]].concat()));
                }
                "learn" if let Some((_, rest)) = sentence.split_once('(') => {
                    let words = rest.split_once(')').unwrap().0.split(" ∨ ");
                    assert!(implies(
                        &cnf,
                        &words.map(|w| lit(w.parse().unwrap())).collect::<Vec<_>>()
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
    let cnf = random(120, 560, 1);
    let (answer, told, engine) = run(&cnf);
    assert_eq!(answer, Answer::Unsat);
    assert!(told == run(&cnf).1);
    let count = |kind| told.iter().filter(|told| told.0 == kind).count() as u64;
    let stat = |name| engine.stats().into_iter().find(|stat| stat.0 == name).unwrap().1;
    assert!(count("conflict") > 100);
    assert_eq!((stat("decisions"), stat("conflicts")), (count("decide"), count("conflict")));
    let Widget::Plot { series, .. } = engine.view(&Windows::default()).remove(0).widget else {
        panic!("the plot comes first");
    };
    assert_eq!(series.len(), 3);
    assert_eq!(series[0].points.last().unwrap().1, count("conflict") as f64);
}
