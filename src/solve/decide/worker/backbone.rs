//! Backbones: ask for a model that flips any remaining candidate, until there is none.

use super::instance::{Instance, is_true};
use super::repair::Repair;
use super::sat::Sat;
use super::{Outcome, Pace, send};
use crate::logic::Lit;
use crate::solve::decide::wire::Reply;

/// Clause visits for one round of repairs, for each literal of the file.
const REPAIR_EFFORT: usize = 200;

/// `candidates` must hold in some model.
pub fn backbone(instance: &Instance, candidates: &[Lit]) -> Outcome {
    let mut open: Vec<Lit> =
        candidates.iter().filter_map(|&lit| instance.numbering.dense(lit)).collect();
    let total = open.len();
    let mut sat = Sat::new(&[]);
    sat.load(instance);
    // Leaning away from the candidates refutes many of them with each model.
    open.iter().for_each(|&lit| sat.raw.phase((!lit).to_dimacs()));
    let mut forced = Vec::new();
    let mut pace = Pace::new();
    let occurrences = instance.occurrences();
    for round in 1_usize.. {
        forced.extend(open.extract_if(.., |lit| sat.raw.fixed(lit.to_dimacs()) > 0));
        if open.is_empty() {
            break;
        }
        open.iter().for_each(|&lit| sat.raw.constrain((!lit).to_dimacs()));
        sat.raw.constrain(0);
        if !sat.solve([]) {
            break;
        }
        let values = sat.values(instance);
        let mut holds_so_far = critical_literals(instance, &values)?;
        // Repairs that have failed mostly fail again, so they are tried ever more rarely.
        if round.is_power_of_two() {
            let mut repair = Repair::new(instance, &occurrences, values, &forced);
            for &lit in &open {
                if holds_so_far[lit.index()]
                    && repair.work < REPAIR_EFFORT * instance.cnf.literals().len()
                {
                    repair
                        .reach(!lit)
                        .into_iter()
                        .for_each(|new| holds_so_far[(!new).index()] = false);
                }
            }
        }
        for refuted in open.extract_if(.., |lit| !holds_so_far[lit.index()]) {
            sat.raw.unphase(refuted.to_dimacs());
        }
        if pace.is_due() {
            send(&Reply::Progress { done: total - open.len(), total });
        }
    }
    let forced = forced.into_iter().chain(open);
    Ok(Reply::Forced(forced.map(|lit| instance.numbering.original(lit)).collect()))
}

/// By literal: whether it is some clause's only true one. Any other is false or can be flipped.
fn critical_literals(instance: &Instance, values: &[bool]) -> Result<Vec<bool>, String> {
    let mut critical = vec![false; 2 * values.len()];
    for clause in instance.cnf.clauses() {
        let mut true_lits = clause.iter().filter(|&&lit| is_true(values, lit));
        let first = true_lits.next().ok_or("the solver's model does not satisfy the clauses")?;
        if true_lits.all(|lit| lit == first) {
            critical[first.index()] = true;
        }
    }
    Ok(critical)
}
