//! Sets of soft literals of which at most one can be true. Such a set of *n* gives at once what
//! would take *n* − 1 cores (Ignatiev, Morgado and Marques-Silva, "RC2: an efficient MaxSAT solver",
//! 2019).

use rustc_hash::FxHashMap;

use crate::logic::Lit;
use crate::sat::Solver;

/// Probing, and then the search for cliques, each end after looking at this many literals.
const EFFORT: usize = 5_000_000;

/// Cliques as places in `lits`, each with the weight that it has taken from every member's.
pub(super) fn extract(
    solver: &mut Solver,
    lits: &[Lit],
    weights: &mut [u128],
) -> Vec<(Vec<usize>, u128)> {
    let neighbours = exclusions(solver, lits);
    let mut starts: Vec<usize> = (0..lits.len()).collect();
    starts.sort_by_key(|&place| neighbours[place].len());
    let (mut cliques, mut effort) = (Vec::new(), 0);
    for start in starts {
        while weights[start] > 0 && effort < EFFORT {
            let mut candidates = neighbours[start].clone();
            candidates.retain(|&place| weights[place] > 0);
            candidates.sort_by_key(|&place| neighbours[place].len());
            let mut clique = vec![start];
            for candidate in candidates {
                effort += clique.len();
                if clique.iter().all(|member| neighbours[candidate].binary_search(member).is_ok()) {
                    clique.push(candidate);
                }
            }
            if clique.len() == 1 {
                break;
            }
            let weight = clique.iter().map(|&place| weights[place]).min().expect("it has members");
            clique.iter().for_each(|&place| weights[place] -= weight);
            cliques.push((clique, weight));
        }
    }
    cliques
}

/// For each literal, the places of those that unit propagation shows to exclude it, ascending.
fn exclusions(solver: &mut Solver, lits: &[Lit]) -> Vec<Vec<usize>> {
    let places: FxHashMap<Lit, usize> = lits.iter().copied().zip(0..).collect();
    let (mut neighbours, mut effort) = (vec![Vec::new(); lits.len()], 0);
    for (place, &lit) in lits.iter().enumerate() {
        let Some(implied) = solver.implied_by(&[lit]) else {
            solver.add([!lit]);
            continue;
        };
        effort += implied.len();
        for &other in implied.iter().filter_map(|&implied| places.get(&!implied)) {
            neighbours[place].push(other);
            neighbours[other].push(place);
        }
        if effort > EFFORT {
            break;
        }
    }
    // A literal that is false anyway excludes all others, but is better paid for alone.
    let is_open: Vec<bool> = lits.iter().map(|&lit| !solver.is_fixed(!lit)).collect();
    for (place, list) in neighbours.iter_mut().enumerate() {
        list.retain(|&other| is_open[place] && is_open[other]);
        list.sort_unstable();
        list.dedup();
    }
    neighbours
}
