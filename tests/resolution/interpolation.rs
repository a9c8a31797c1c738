//! Interpolants against their definition.

use crate::resolution::common::{padding, sample};
use crate::support::{budget, dimacs, holds, implies, is_satisfiable, joined, lit, rng, run};
use cnfls::analysis::interpolant::{Interpolation, interpolate};
use cnfls::logic::generate::Generator;
use cnfls::logic::{Cnf, Event, EventSink};
use rand::RngExt;

fn halves(cnf: &Cnf, cut: usize) -> (Cnf, Cnf) {
    (cnf.clauses().take(cut).collect(), cnf.clauses().skip(cut).collect())
}

fn is_over_shared_atoms(interpolant: &Cnf, a: &Cnf, b: &Cnf) -> bool {
    interpolant.vars().iter().all(|var| a.vars().contains(var) && b.vars().contains(var))
}

/// Whether there is an interpolant. `padding` joins A, and has atoms of its own.
fn check(seed: u64, padding: &Cnf) -> bool {
    let all = sample(seed);
    let (a, b) = halves(&all, rng(seed).random_range(0..=all.len()));
    match interpolate(&joined(&a, padding), &b, &[], &budget(), &mut EventSink::discarding())
        .unwrap()
    {
        Interpolation::Satisfiable(model) => assert!(holds(&all, &model), "{all:?}"),
        Interpolation::Interpolant(found) => {
            assert!(is_over_shared_atoms(&found, &a, &b), "{a:?} {b:?} {found:?}");
            assert!(
                implies(&a, &found) && !is_satisfiable(&joined(&found, &b)),
                "{a:?} {b:?} {found:?}"
            );
            return true;
        }
    }
    false
}

#[test]
fn interpolants_by_ordered_resolution_agree_with_truth_tables() {
    assert!((0..5_000).filter(|&seed| check(seed, &padding(seed))).count() > 1_000);
}

#[test]
fn interpolants_by_enumeration_agree_with_truth_tables() {
    let too_many_to_saturate: Cnf = (0..2_001).map(|_| [lit(1_000)]).collect();
    assert!((0..300).filter(|&seed| check(seed, &too_many_to_saturate)).count() > 60);
}

#[test]
#[ignore = "needs peers"]
fn where_saturation_would_not_end_cadical_confirms_the_interpolant() {
    let all = Generator::random(3, 60, 330, 1).unwrap().cnf();
    let (a, b) = halves(&all, 250);
    let mut methods = Vec::new();
    let mut listener = |event: &Event<'_>| {
        methods.extend((event.kind == "method").then(|| event.sentence(&Default::default())))
    };
    let found = interpolate(&a, &b, &[], &budget(), &mut EventSink::to(&mut listener)).unwrap();
    let Interpolation::Interpolant(found) = found else { panic!("the halves hold together") };
    assert!(methods.len() == 1 && methods[0].contains("would not end soon"), "{methods:?}");

    let is_refuted = |cnf: Cnf| run("cadical", &["-q"], dimacs(&cnf)).status == 20;
    assert!(is_over_shared_atoms(&found, &a, &b) && is_refuted(joined(&found, &b)));
    // Variable 100 + i says that clause i is false, and one of them must be.
    let mut denied = a;
    for (index, clause) in (100..).zip(found.clauses()) {
        clause.iter().for_each(|&own| _ = denied.push([lit(-index), !own]));
    }
    denied.push((100..).take(found.len()).map(lit));
    assert!(is_refuted(denied));
}
