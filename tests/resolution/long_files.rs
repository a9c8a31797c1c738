//! The shortcuts that large files take give what the plain procedures give.

use std::collections::BTreeSet;

use crate::support::{cnf, cnfls, dimacs, is_satisfiable, joined, lit, random, rng};
use cnfls::logic::dimacs_lines::clause_text;
use cnfls::logic::{Cnf, Lit};
use rand::RngExt;

/// Clauses on variables 1 to 600, costly enough to start the shortcuts, with random ones from 1,001;
/// and those alone.
fn behind_a_chain(ends: &str, seed: u64) -> (Cnf, Cnf) {
    let rest = joined(&random(2, 12, 9, seed), &random(3, 12, 12, seed));
    let chain: Cnf = (1..600).map(|from| [lit(-from), lit(from + 1)]).collect();
    let shift = |it: &Lit| lit(it.to_dimacs() + 1000 * it.to_dimacs().signum());
    let rest: Cnf = rest.clauses().map(|it| it.iter().map(shift).collect::<Vec<_>>()).collect();
    (joined(&joined(&chain, &cnf(ends)), &rest), rest)
}

/// The lines that `action` leaves of the clauses from variable 1,001 on.
fn result(action: &str, clauses: &Cnf) -> BTreeSet<String> {
    let printed = cnfls(&["apply", action, "-"], dimacs(clauses)).stdout;
    let is_of_rest = |line: &&str| {
        line.split(' ').next().unwrap().parse::<i32>().is_ok_and(|it| it.abs() > 1000)
    };
    printed.lines().filter(is_of_rest).map(str::to_owned).collect()
}

#[test]
fn probing_finds_the_same_behind_a_long_chain() {
    let mut changed = 0;
    for seed in 0..25 {
        let (whole, rest) = behind_a_chain("1 600", seed);
        let alone = result("probe", &rest);
        assert_eq!(result("probe", &whole), alone, "seed {seed}");
        changed += usize::from(alone.len() != rest.len());
    }
    assert!(changed > 10);
}

/// Which autarkies are found depends on the order, so the two results need not be equal.
#[test]
fn no_autarky_is_left_behind_a_long_chain() {
    let mut changed = 0;
    for seed in 0..25 {
        let (whole, rest) = behind_a_chain("1, -600", seed);
        let lines = result("autarky", &whole);
        let left: Cnf = rest.clauses().filter(|it| lines.contains(&clause_text(it))).collect();
        assert_eq!(result("autarky", &left), lines, "seed {seed}");
        assert_eq!(is_satisfiable(&left), is_satisfiable(&rest), "seed {seed}");
        changed += usize::from(left.len() != rest.len());
    }
    assert!(changed > 10);
}

#[test]
fn one_failing_goal_is_found_among_many() {
    let mut rng = rng(0);
    let premises: String = (0..3000).map(|i| format!("p{i} -> p{}\n", i + 1)).collect();
    let mut goals: Vec<String> = (0..700).map(|i| format!("goal p{i} -> p{}\n", i + 2)).collect();
    goals[rng.random_range(0..700)] = "goal p0 -> p3000\n".to_owned();
    let valid =
        |goals: &[String]| cnfls(&["valid", "-"], premises.clone() + &goals.concat()).stdout;
    assert_eq!(valid(&goals), "valid\n");
    goals[rng.random_range(0..700)] = "goal p9 -> p8\n".to_owned();
    assert!(
        valid(&goals).starts_with("not valid\n")
            && valid(&goals).contains("p8 = false\np9 = true\n")
    );
}
