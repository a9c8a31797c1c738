//! The engines' answers against truth tables, and their refutations against the resolution rule.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::resolution::common::{narrated, sample, set, sets, start, widget};
use crate::support::{budget, cnf, holds, is_satisfiable, lit, projection, rng};
use cnfls::engines::resolution::refutation;
use cnfls::engines::{self, Status, Steer, Widget};
use cnfls::logic::generate::Generator;
use cnfls::logic::{Answer, Cnf, EventSink, Lit, Problem};
use cnfls::view::Windows;
use expect_test::expect;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

fn read_clause(label: &str) -> BTreeSet<Lit> {
    label.split(['(', ')', ' ']).filter_map(|word| word.parse().ok()).map(lit).collect()
}

fn is_resolvent(clause: &BTreeSet<Lit>, first: &BTreeSet<Lit>, second: &BTreeSet<Lit>) -> bool {
    let on = |&pivot: &Lit| {
        second.contains(&!pivot)
            && *clause == &(first - &set(&[pivot])) | &(second - &set(&[!pivot]))
    };
    first.iter().any(on)
}

fn check(name: &str, input: &Cnf, options: &[(&str, &str)]) {
    let mut engine = start(name, input, options);
    let (answer, told) = narrated(&mut *engine, input);
    let context = format!("{name} {options:?} on {input:?}");
    match &answer {
        Answer::Sat(model) => assert!(
            holds(input, model) && model.literals().len() == input.vars().len(),
            "{context}"
        ),
        Answer::Unknown(reason) => panic!("{reason}: {context}"),
        Answer::Unsat => {
            assert!(!is_satisfiable(input), "{context}");
            let Widget::Graph { nodes } = widget(&*engine, &Windows::default(), "refutation")
            else {
                panic!()
            };
            let clauses: Vec<_> = nodes.iter().map(|node| read_clause(&node.label)).collect();
            for (node, clause) in nodes.iter().zip(&clauses) {
                let is_sound = match node.parents[..] {
                    [] => *clause == set(input.clause(node.source.clause.unwrap())),
                    [parent] => *clause == clauses[parent],
                    [first, second] => is_resolvent(clause, &clauses[first], &clauses[second]),
                    _ => false,
                };
                assert!(is_sound, "{node:?}: {context}");
            }
            assert_eq!(nodes.last().unwrap().label, "⊥");
        }
    }
    assert_eq!(told.last().unwrap().0, if answer == Answer::Unsat { "unsat" } else { "sat" });
    let mut discarding = start(name, input, options);
    let problem = Problem::from(input.clone());
    assert_eq!(
        engines::run(&mut *discarding, &problem, &mut EventSink::discarding(), &budget()),
        answer
    );
    assert_eq!(discarding.stats(), engine.stats());
}

#[test]
fn dp_agrees_with_truth_tables() {
    for seed in 0..3_000 {
        check(
            "dp",
            &sample(seed),
            &[("heuristic", ["product", "growth", "first"][seed as usize % 3])],
        );
    }
}

#[test]
fn saturate_agrees_with_truth_tables() {
    (0..2_000).for_each(|seed| check("saturate", &sample(seed), &[]));
}

#[test]
fn ordered_agrees_with_truth_tables_in_any_order() {
    for seed in 0..2_000 {
        let input = sample(seed);
        let mut atoms: Vec<String> = input.vars().iter().map(ToString::to_string).collect();
        atoms.shuffle(&mut rng(seed));
        atoms.truncate(rng(seed).random_range(0..10));
        check("ordered", &input, &[("order", &atoms.join(">"))]);
    }
}

/// With many atoms, redundancy by entailment gives way to subsumption.
#[test]
fn ordered_agrees_with_truth_tables_among_many_atoms() {
    for seed in 0..2_000 {
        let small = sample(seed);
        let mut input = small.clone();
        input.push((1_000..1_030).map(lit));
        let answer = narrated(&mut *start("ordered", &input, &[]), &input).0;
        assert_eq!(matches!(answer, Answer::Sat(_)), is_satisfiable(&small), "{small:?}");
        assert!(!matches!(answer, Answer::Unknown(_)), "{small:?}");
    }
}

#[test]
fn however_dp_is_steered_its_clauses_are_a_projection_of_the_input() {
    for seed in 0..1_000 {
        let (input, mut rng) = (sample(seed), rng(seed));
        let (mut engine, mut left) = (start("dp", &input, &[]), input.vars());
        let mut status = Status::Running;
        while status == Status::Running {
            let choice = match engine.current_clauses().unwrap().vars().choose(&mut rng) {
                Some(&var) if rng.random_bool(0.7) => Steer::Resolve { var },
                _ => Steer::Merge,
            };
            let before = engine.current_clauses().unwrap();
            match engine.steer(&choice, &mut EventSink::discarding(), &budget()) {
                Ok(next) => status = next,
                Err(_) if before.vars().is_empty() => {
                    status = engine.step(&mut EventSink::discarding(), &budget())
                }
                Err(_) => {
                    assert_eq!((&choice, engine.current_clauses()), (&Steer::Merge, Some(before)))
                }
            }
            left.retain(|&var| choice != Steer::Resolve { var });
            let now = engine.current_clauses().unwrap();
            assert_eq!(projection(&input, &left), projection(&now, &left), "{input:?}");
        }
        let Status::Done(answer) = status else { unreachable!() };
        let answer = answer.checked(&input.clone());
        assert_eq!(matches!(answer, Answer::Sat(_)), is_satisfiable(&input), "{input:?}");
    }
}

#[test]
fn a_core_is_refuted_in_numbered_lines() {
    let text =
        |input: Cnf| refutation(Arc::new(input.into()), &|id| format!("line {id}"), &budget());
    expect![[r#"
        #1  (1 ∨ 2)   line 1
        #2  (-1 ∨ 2)  line 3
        #3  (-2 ∨ 3)  line 4
        #4  (-3)      line 5
        #5  (2)       resolution of #1 and #2 on 1
        #6  (3)       resolution of #5 and #3 on 2
        #7  ⊥         resolution of #6 and #4 on 3
    "#]]
    .assert_eq(&text(cnf("1 2, 4 5, -1 2, -2 3, -3")).unwrap());
    assert_eq!(text(cnf("1 2")).unwrap_err().to_string(), "the clauses are satisfiable");

    let pigeons = Generator::pigeonhole(4).unwrap().cnf();
    let mut lines: Vec<BTreeSet<Lit>> = Vec::new();
    for line in text(pigeons.clone()).unwrap().lines() {
        let clause = read_clause(line.split_once(')').map_or("", |(clause, _)| clause));
        let located: Vec<usize> =
            line.split(' ').filter_map(|word| word.strip_prefix('#')?.parse().ok()).collect();
        match located[..] {
            [_] => assert!(sets(&pigeons).contains(&clause), "{line}"),
            _ => {
                assert!(
                    is_resolvent(&clause, &lines[located[1] - 1], &lines[located[2] - 1]),
                    "{line}"
                )
            }
        }
        lines.push(clause);
    }
    assert!(lines.last().unwrap().is_empty());
}
