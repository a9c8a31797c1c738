//! `cnfls cubes`, against truth tables and cadical.

use std::sync::Arc;

use crate::support::{
    assignments, cadical_finds_model, cnfls, dimacs, is_satisfiable_by_cadical, lit, messy_cnf,
    pigeonhole, random,
};
use cnfls::engines::lookahead::{CubeLimits, cubes};
use cnfls::logic::{Budget, Cnf, Interrupt, Lit};

fn icnf(options: &[&str], input: &str) -> String {
    let ran = cnfls(&[&["cubes", "-"], options].concat(), input);
    assert_eq!((ran.status, &*ran.stderr), (0, ""));
    ran.stdout
}

fn cubes_in(icnf: &str) -> Vec<Vec<Lit>> {
    let cube =
        |line: &str| line.split_whitespace().map(|word| lit(word.parse().unwrap())).collect();
    icnf.lines().filter_map(|line| line.strip_prefix("a ")?.strip_suffix('0')).map(cube).collect()
}

fn cover_everything(cubes: &[Vec<Lit>]) -> bool {
    let negated = |cube: &Vec<Lit>| cube.iter().map(|&lit| !lit).collect::<Vec<_>>();
    !is_satisfiable_by_cadical(&cubes.iter().map(negated).collect::<Cnf>())
}

#[test]
fn every_assignment_lies_in_exactly_one_cube() {
    let mut most = 0;
    for seed in 0..1000 {
        let cnf = if seed % 4 == 0 { random(4, 8, 40, seed) } else { messy_cnf(seed) };
        let limits = CubeLimits { count: 1 + seed as usize % 23, depth: seed as usize % 7 };
        let cubes = cubes(Arc::new(cnf.clone().into()), limits, &Budget::unlimited(), |_| ()).cubes;
        assert!(cubes.len() <= limits.count && cubes.iter().all(|c| c.len() <= limits.depth));
        for assignment in assignments(&cnf.vars()) {
            let holds = |cube: &&Vec<Lit>| cube.iter().all(|&lit| assignment.is_true(lit));
            assert_eq!(cubes.iter().filter(holds).count(), 1, "{cnf:?}: {cubes:?}");
        }
        most = most.max(cubes.len());
    }
    assert!(most > 15);
}

#[test]
#[ignore = "needs peers"]
fn cadical_gives_the_same_verdict_on_the_cubes() {
    let mut verdicts = Vec::new();
    for seed in 0..10 {
        let cnf = random(3, 110, 468, seed);
        let icnf = icnf(&["--count", "12"], &dimacs(&cnf));
        let cubes = cubes_in(&icnf);
        assert!(cubes.len() > 1 && cover_everything(&cubes));
        verdicts.push(is_satisfiable_by_cadical(&cnf));
        assert_eq!(Some(&cadical_finds_model(&icnf)), verdicts.last());
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn count_and_depth_set_the_shape() {
    let hard = dimacs(&pigeonhole(9));
    let shape = |options: &[&str]| {
        let cubes = cubes_in(&icnf(options, &hard));
        (cubes.len(), cubes.iter().map(Vec::len).max().unwrap())
    };
    assert_eq!(shape(&[]).0, 256);
    assert_eq!(shape(&["--count", "37"]).0, 37);
    assert_eq!(shape(&["--depth", "4"]), (16, 4));
    assert_eq!(shape(&["--depth", "2", "--count", "99"]), (4, 2));
}

#[test]
#[ignore = "needs peers"]
fn a_file_that_needs_no_split_has_the_empty_cube() {
    let icnf = icnf(&[], "c 1 rain\np cnf 1 2\n1 0\n-1 0\n");
    assert_eq!(icnf, "c 1 rain\np inccnf\n1 0\n-1 0\na 0\n");
    assert!(!cadical_finds_model(&icnf));
}

#[test]
#[ignore = "needs peers"]
fn an_interrupted_split_still_covers_everything() {
    let budget = Budget::unlimited();
    let stop = |count| {
        if count == 9 {
            budget.cancel.cancel();
        }
    };
    let limits = CubeLimits { count: 1000, depth: 1000 };
    let split = cubes(Arc::new(pigeonhole(9).into()), limits, &budget, stop);
    assert_eq!((split.cubes.len(), split.interrupt), (9, Some(Interrupt::Cancelled)));
    assert!(cover_everything(&split.cubes));
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let cases: [(&[&str], _, _); 3] = [
        (&["--depth", "21"], "p cnf 1 1\n1 0\n", "add --count"),
        (&["--count", "0"], "p cnf 1 1\n1 0\n", "--count"),
        (&[], "p cnf 2 1\n1 two 0\n", "has errors"),
    ];
    for (options, input, cause) in cases {
        let ran = cnfls(&[&["cubes", "-"], options].concat(), input);
        assert!(ran.status == 2 && ran.stdout.is_empty() && ran.stderr.contains(cause), "{ran:?}");
    }
}
