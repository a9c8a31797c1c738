//! Redundancy against truth tables, with the clause ordering written out anew.

use crate::resolution::common::{padding, sample};
use crate::support::{budget, holds, implies, joined, rng};
use cnfls::analysis::redundancy::{Entailment, check_clause, drop_redundant};
use cnfls::logic::clauses::AtomOrder;
use cnfls::logic::{ClauseId, Cnf, EventSink, Lit, Var};
use rand::seq::{IteratorRandom, SliceRandom};

fn shuffled_atoms(cnf: &Cnf, seed: u64) -> Vec<Var> {
    let mut atoms = cnf.vars();
    atoms.shuffle(&mut rng(seed));
    atoms
}

/// The clauses that are smaller than `id`, or equal and earlier.
fn smaller(cnf: &Cnf, id: ClauseId, largest_first: &[Var]) -> Vec<ClauseId> {
    let key = |id| {
        let weight = |lit: &Lit| {
            (largest_first.iter().rev().position(|&var| var == lit.var()), !lit.is_positive())
        };
        let mut weights: Vec<_> = cnf.clause(id).iter().map(weight).collect();
        weights.sort_by(|a, b| b.cmp(a));
        (weights, id)
    };
    cnf.ids().filter(|&other| key(other) < key(id)).collect()
}

fn part(cnf: &Cnf, ids: &[ClauseId]) -> Cnf {
    ids.iter().map(|&id| cnf.clause(id)).collect()
}

#[test]
fn exactly_the_clauses_that_follow_from_smaller_ones_are_dropped() {
    for seed in 0..2_000 {
        let cnf = sample(seed);
        let atoms = shuffled_atoms(&cnf, seed);
        let padded = joined(&cnf, &padding(seed));
        let order = AtomOrder::new(&padded, &atoms);
        let follows =
            |&id: &ClauseId| implies(&part(&cnf, &smaller(&cnf, id, &atoms)), &part(&cnf, &[id]));
        let rewrite = drop_redundant(&padded, &order, &budget(), &mut EventSink::discarding());
        let removed = rewrite.unwrap().removed.into_iter().filter(|id| id.index() < cnf.len());
        assert_eq!(
            removed.collect::<Vec<_>>(),
            cnf.ids().filter(follows).collect::<Vec<_>>(),
            "{cnf:?}"
        );
    }
}

#[test]
fn one_clause_gets_a_minimal_support_or_a_countermodel() {
    for seed in 0..2_000 {
        let cnf = sample(seed);
        let Some(id) = cnf.ids().choose(&mut rng(seed)) else { continue };
        let atoms = shuffled_atoms(&cnf, seed);
        let padded = joined(&cnf, &padding(seed));
        let order = AtomOrder::new(&padded, &atoms);
        let (smaller, clause) = (smaller(&cnf, id, &atoms), part(&cnf, &[id]));
        match check_clause(&padded, id, &order, &budget(), &mut EventSink::discarding()).unwrap() {
            Entailment::Countermodel(model) => {
                assert_eq!(model.literals().len(), order.atoms().len());
                assert!(holds(&part(&cnf, &smaller), &model) && !holds(&clause, &model), "{cnf:?}");
            }
            Entailment::FollowsFrom(support) => {
                assert!(support.iter().all(|id| smaller.contains(id)));
                assert!(implies(&part(&cnf, &support), &clause), "{cnf:?}");
                for place in 0..support.len() {
                    let fewer = [&support[..place], &support[place + 1..]].concat();
                    assert!(!implies(&part(&cnf, &fewer), &clause), "{cnf:?}");
                }
            }
        }
    }
}
