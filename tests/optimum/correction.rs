//! Smallest correction sets, and minimal ones at a limit.

use std::time::Duration;

use crate::optimum::constraints::random_literals;
use crate::support::{assignments, budget, is_satisfiable_by_cadical, lit, random, rng, var};
use cnfls::analysis::correction::{Correction, smallest};
use cnfls::logic::{Budget, Cnf, GroupId, Interrupt, Problem};
use cnfls::sat::Query;
use rand::RngExt;

#[test]
fn the_set_is_a_smallest_one() {
    for seed in 0..150 {
        let mut rng = rng(seed);
        let cnf = random(2, 7, rng.random_range(5..130), seed);
        let group = |index: usize| if index < 4 { 0 } else { index as u32 / 2 };
        let declared_groups = (seed % 2 == 0).then(|| (0..cnf.len()).map(group).collect());
        let problem = Problem { cnf, declared_groups, ..Problem::default() };
        let pins = random_literals(&mut rng, 7, seed as usize % 3);

        let vars = Vec::from_iter((1..=7).map(var));
        let rows = assignments(&vars).filter(|row| pins.iter().all(|&pin| row.is_true(pin)));
        let sets = Vec::from_iter(rows.filter_map(|row| {
            let falsified = problem.cnf.iter().filter(|(_, c)| !c.iter().any(|&l| row.is_true(l)));
            let mut groups: Vec<GroupId> =
                falsified.map(|(id, _)| problem.group(id)).collect::<Option<_>>()?;
            groups.dedup();
            Some(groups)
        }));
        match smallest(&mut Query::new(problem).pinned(&pins), &budget()) {
            Ok(Correction { groups, unproven }) => {
                assert!(sets.contains(&groups) && unproven.is_none(), "seed {seed}");
                assert_eq!(sets.iter().map(Vec::len).min(), Some(groups.len()), "seed {seed}");
            }
            Err(reason) => assert!(sets.is_empty(), "seed {seed}: {reason}"),
        }
    }
}

#[test]
fn of_clashing_units_one_of_each_pair_goes() {
    let cnf: Cnf = (1..=2000).flat_map(|number| [[lit(number)], [lit(-number)]]).collect();
    let found = smallest(&mut Query::new(Problem::from(cnf)), &budget()).unwrap();
    assert!(found.groups.iter().map(|group| group.0 / 2).eq(0..2000) && found.unproven.is_none());
}

#[test]
#[ignore = "needs peers"]
fn at_the_time_limit_the_set_is_minimal() {
    let (cnf, limit) = (random(3, 100, 1200, 1), Duration::from_secs(3));
    let budget = Budget::new(Some(limit), budget().cancel);
    let found = smallest(&mut Query::new(Problem::from(cnf.clone())), &budget).unwrap();
    assert_eq!(found.unproven, Some(Interrupt::Timeout(limit)));
    let rest_with = |restored: Option<GroupId>| {
        let stays = |group| !found.groups.contains(&group) || Some(group) == restored;
        let rest = cnf.iter().filter(|(id, _)| stays(GroupId(id.index())));
        is_satisfiable_by_cadical(&rest.map(|(_, clause)| clause).collect())
    };
    assert!(rest_with(None) && found.groups.iter().all(|&group| !rest_with(Some(group))));
}
