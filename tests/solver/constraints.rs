//! Recognised constraints and chains of propagation, against truth tables.

use crate::support::{assignments, cnf, holds, implies, is_satisfiable, lit, messy_cnf, rng};
use cnfls::logic::clauses::chain::chain;
use cnfls::logic::constraints::{Shape, at_most_ones, containing, xors};
use cnfls::logic::{ClauseId, Cnf, Lit};
use rand::RngExt;
use rand::seq::SliceRandom;

/// An at-most-one, perhaps its at-least-one, an XOR and some noise, over seven variables.
fn encoded(seed: u64) -> Cnf {
    let mut rng = rng(seed);
    let mut numbers: Vec<i32> = (1..=7).collect();
    numbers.shuffle(&mut rng);
    let sign = |number: &i32| lit(if rng.random() { *number } else { -number });
    let lits: Vec<Lit> = numbers.iter().map(sign).collect();
    let group = &lits[..rng.random_range(3..=5)];
    let mut clauses: Vec<Vec<Lit>> = Vec::new();
    for (index, &first) in group.iter().enumerate() {
        clauses.extend(group[index + 1..].iter().map(|&second| vec![!first, !second]));
    }
    clauses.extend(rng.random_bool(0.5).then(|| group.to_vec()));
    let [a, b, c] = [lits[4], lits[5], lits[6]];
    clauses.extend([[a, b, c], [a, !b, !c], [!a, b, !c], [!a, !b, c]].map(Vec::from));
    clauses.push(vec![lits[0], lits[6]]);
    clauses.shuffle(&mut rng);
    clauses.into_iter().collect()
}

#[test]
fn a_constraint_is_equivalent_to_its_clauses() {
    for seed in 0..200 {
        let cnf = encoded(seed);
        let (groups, parities) = (at_most_ones(&cnf), xors(&cnf));
        assert!(!groups.is_empty() && parities.len() == 1, "seed {seed}");
        for found in groups.into_iter().chain(parities) {
            let clauses: Cnf = found.clauses.iter().map(|&id| cnf.clause(id)).collect();
            for row in assignments(&cnf.vars()) {
                let trues = |lits: &[Lit]| lits.iter().filter(|&&lit| row.is_true(lit)).count();
                let meant = match &found.shape {
                    Shape::AtMostOne(lits) => trues(lits) <= 1,
                    Shape::ExactlyOne(lits) => trues(lits) == 1,
                    Shape::Xor { vars, is_odd } => {
                        let lits: Vec<Lit> = vars.iter().map(|var| var.positive()).collect();
                        (trues(&lits) % 2 == 1) == *is_odd
                    }
                    Shape::Gate(_) => unreachable!("no gates were sought"),
                };
                assert_eq!(holds(&clauses, &row), meant, "seed {seed}: {found:?}");
            }
        }
    }
}

#[test]
fn a_wide_clause_is_a_gate_only_with_all_its_short_ones() {
    let wide: Vec<Lit> = [1, 1].into_iter().chain(-5000..=-2).map(lit).collect();
    let short = (2..=5000).map(|input| vec![lit(-1), lit(input)]);
    let clauses: Vec<Vec<Lit>> = [wide].into_iter().chain(short).collect();
    let found =
        |clauses: &[Vec<Lit>]| containing(&clauses.iter().collect(), &[ClauseId::from_index(0)]);
    assert_eq!(found(&clauses)[0].clauses.len(), 5000);
    assert_eq!(found(&clauses[..4999]), []);
}

#[test]
fn a_clause_is_found_in_its_gate() {
    let found = containing(&cnf("4 5, -3 1, -3 2, 3 -1 -2"), &[ClauseId::from_index(2)]);
    assert!(matches!(found[0].shape, Shape::Gate(_)));
    assert_eq!(found[0].clauses, [1, 2, 3].map(ClauseId::from_index));
}

#[test]
fn each_link_of_a_chain_follows_from_those_before_it() {
    let mut chains = 0;
    for seed in 0..500 {
        let cnf = messy_cnf(seed);
        let goals = cnf.vars().into_iter().map(|var| Some(var.positive()));
        for goal in goals.chain([None]) {
            let Some(links) = chain(&cnf, goal) else { continue };
            chains += 1;
            let mut known: Vec<Lit> = Vec::new();
            for link in &links {
                let others = cnf.clause(link.clause).iter().filter(|&&it| Some(it) != link.forced);
                assert!(others.clone().all(|&it| known.contains(&!it)), "seed {seed}");
                known.extend(link.forced);
            }
            let used: Cnf = links.iter().map(|link| cnf.clause(link.clause)).collect();
            match goal {
                Some(goal) => assert!(implies(&used, &[[goal]].into_iter().collect())),
                None => assert!(!is_satisfiable(&used), "seed {seed}"),
            }
        }
    }
    assert!(chains > 100);
}
