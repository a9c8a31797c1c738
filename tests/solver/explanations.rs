//! Verdicts, cores, correction sets and backbones against truth tables.

use crate::support::{assignments, budget, dimacs, holds, is_satisfiable, messy_cnf, random, rng};
use cnfls::analysis::verdict::{Plan, decide};
use cnfls::analysis::{backbone, core, correction};
use cnfls::document::{SectionModes, Sections, by_section};
use cnfls::logic::{Answer, Cnf, Core, GroupId, Lit, Model, Part, Problem};
use cnfls::sat::{Incremental, Query};
use cnfls::syntax::{Document, Language};
use rand::RngExt;

/// Messy or tight clauses, in groups or not, with up to two pins.
fn case(seed: u64) -> (Problem, Vec<Lit>) {
    let mut rng = rng(!seed);
    let cnf = if seed.is_multiple_of(3) { random(3, 6, 30, seed) } else { messy_cnf(seed) };
    let groups = rng.random_bool(0.4).then(|| cnf.ids().map(|_| rng.random_range(0..7)).collect());
    let mut pins: Vec<Lit> = cnf.vars().iter().take(2).map(|var| var.lit(rng.random())).collect();
    pins.retain(|_| rng.random_bool(0.3));
    (Problem { declared_groups: groups, ..Problem::from(cnf) }, pins)
}

pub fn clauses_of(problem: &Problem, pins: &[Lit], keep: impl Fn(Part) -> bool) -> Cnf {
    let is_kept = |id| problem.group(id).is_none_or(|group| keep(Part::Group(group)));
    let clauses = problem.cnf.iter().filter(|&(id, _)| is_kept(id)).map(|(_, c)| c.to_vec());
    clauses.chain(pins.iter().filter(|&&pin| keep(Part::Pin(pin))).map(|&pin| vec![pin])).collect()
}

pub fn check_core(core: &Core, problem: &Problem, pins: &[Lit]) {
    let context = format!("{core:?} of {problem:?} with {pins:?}");
    assert!(!is_satisfiable(&clauses_of(problem, pins, |part| core.contains(part))), "{context}");
    for &spared in core.parts().iter().filter(|_| core.minimal) {
        let rest = clauses_of(problem, pins, |part| core.contains(part) && part != spared);
        assert!(is_satisfiable(&rest), "{spared:?} is spare in {context}");
    }
}

pub fn backbone_by_table(cnf: &Cnf) -> Model {
    let vars = cnf.vars();
    let models: Vec<Model> = assignments(&vars).filter(|model| holds(cnf, model)).collect();
    let lits = vars.iter().flat_map(|var| [var.positive(), var.negative()]);
    lits.filter(|&lit| models.iter().all(|model| model.is_true(lit))).collect()
}

fn cases(satisfiable: bool) -> impl Iterator<Item = (Problem, Vec<Lit>)> {
    let fits = move |(problem, pins): &(Problem, Vec<Lit>)| {
        is_satisfiable(&clauses_of(problem, pins, |_| true)) == satisfiable
    };
    (0..).map(case).filter(fits).take(150)
}

#[test]
fn cores_are_unsatisfiable_and_shrink_to_minimal_ones() {
    for (problem, pins) in cases(false) {
        let mut query = Query::new(problem.clone()).pinned(&pins);
        let core = core::find(&mut query, &budget()).unwrap().expect("there is no model");
        check_core(&core, &problem, &pins);
        // From the whole set too, since a proof's core is often minimal already.
        let groups = problem.cnf.ids().filter_map(|id| problem.group(id)).map(Part::Group);
        let whole = Core::new(groups.chain(pins.iter().copied().map(Part::Pin)), false);
        for start in [core, whole] {
            let minimal = core::minimize(&mut query, &start, &budget(), drop).unwrap();
            assert!(minimal.minimal && minimal.parts().iter().all(|&part| start.contains(part)));
            check_core(&minimal, &problem, &pins);
        }
    }
}

#[test]
fn a_core_within_the_fewest_sections_is_minimal_too() {
    for (seed, (problem, pins)) in (0..).zip(cases(false)) {
        let (mut rng, text) = (rng(seed), dimacs(&problem.cnf));
        let (header, clauses) = text.split_once('\n').unwrap();
        let mut titled = format!("{header}\n");
        for clause in clauses.lines() {
            let title = if seed % 2 == 0 || rng.random() { "c more rules\n" } else { "" };
            titled += &format!("{title}{clause}\n");
        }
        let document = Document::new(&titled, Language::Dimacs);
        let sections = Sections::new(&document, &SectionModes::default());
        let groups = problem.cnf.ids().filter_map(|id| problem.group(id)).map(Part::Group);
        let whole = Core::new(groups.chain(pins.iter().copied().map(Part::Pin)), false);
        let core = by_section(&problem, &pins, &sections, &whole, &budget()).unwrap();
        assert!(core.minimal);
        check_core(&core, &problem, &pins);
    }
}

fn check_correction_set(problem: &Problem, pins: &[Lit]) {
    let without = |removed: &[GroupId]| {
        let keep = |part| !removed.iter().any(|&group| part == Part::Group(group));
        is_satisfiable(&clauses_of(problem, pins, keep))
    };
    let found = correction::smallest(&mut Query::new(problem.clone()).pinned(pins), &budget());
    match found.map(|correction| correction.groups) {
        Ok(set) => {
            assert!(without(&set), "{set:?} of {problem:?}");
            for index in 0..set.len() {
                let fewer = [&set[..index], &set[index + 1..]].concat();
                assert!(!without(&fewer), "{set:?} of {problem:?}");
            }
        }
        Err(reason) => {
            assert!(reason.to_string().contains("cannot be removed"), "{reason}");
            assert!(!is_satisfiable(&clauses_of(problem, pins, |p| matches!(p, Part::Pin(_)))));
        }
    }
}

#[test]
fn correction_sets_are_minimal() {
    cases(false).for_each(|(problem, pins)| check_correction_set(&problem, &pins));
    // These have more disjoint cores than are taken one by one.
    (0..5).for_each(|seed| check_correction_set(&random(3, 4, 250, seed).into(), &[]));
}

#[test]
fn backbones_are_the_literals_of_every_model() {
    for (problem, pins) in cases(true) {
        let (mut query, all) =
            (Query::new(problem.clone()).pinned(&pins), clauses_of(&problem, &pins, |_| true));
        let Answer::Sat(model) = decide(&mut query, Plan::default(), &budget()).answer else {
            panic!("{problem:?} has a model");
        };
        assert!(holds(&all, &model));
        let forced = backbone::find(&mut query, &model, &budget()).unwrap();
        assert_eq!(forced, backbone_by_table(&all), "{all:?}");
    }
}

#[test]
fn an_incremental_solver_answers_as_clauses_arrive() {
    for seed in 0..40 {
        let (mut rng, mut so_far) = (rng(seed), Vec::<Vec<Lit>>::new());
        let mut solver = Incremental::default();
        for clause in messy_cnf(seed).clauses() {
            solver.add(clause.iter().copied());
            so_far.push(clause.to_vec());
            let assumed: Vec<Lit> = clause.iter().map(|lit| lit.var().lit(rng.random())).collect();
            let with = |lits: &[Lit]| -> Cnf {
                so_far.iter().cloned().chain(lits.iter().map(|&lit| vec![lit])).collect()
            };
            match solver.solve(&assumed, &budget()).unwrap() {
                Ok(model) => assert!(holds(&with(&assumed), &model)),
                Err(failed) => {
                    assert!(failed.iter().all(|lit| assumed.contains(lit)));
                    assert!(!is_satisfiable(&with(&failed)));
                }
            }
        }
    }
}
