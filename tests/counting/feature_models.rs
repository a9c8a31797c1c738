//! Generated feature models, for the tests and the benchmark.

use cnfls::logic::{Cnf, Lit, Var};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A tree of optional, mandatory and alternative features, with constraints across it. Most of
/// those join features that are close to each other.
pub fn feature_model(size: usize, constraints: usize, seed: u64) -> Cnf {
    let feature = |index: usize| Var::from_index(index).positive();
    let (mut rng, mut cnf) = (ChaCha8Rng::seed_from_u64(seed), Cnf::new());
    let (mut parents, mut next) = (Vec::new(), 1);
    // Constraints and alternatives leave the features that are in every product alone, so that
    // there is a product.
    let mut core = vec![feature(0)];
    cnf.push([feature(0)]);
    while next < size {
        let parent = feature(parents.pop().unwrap_or(0));
        let widest = if rng.random_bool(0.05) { 60 } else { 6 };
        let indices = next..size.min(next + rng.random_range(2..=widest));
        let children: Vec<Lit> = indices.clone().map(feature).collect();
        let are_alternatives = !core.contains(&parent) && rng.random_bool(0.3);
        for (place, &child) in children.iter().enumerate() {
            cnf.push([!child, parent]);
            if are_alternatives {
                children[..place].iter().for_each(|&other| _ = cnf.push([!child, !other]));
            } else if rng.random_bool(0.1) {
                cnf.push([!parent, child]);
                core.extend(core.contains(&parent).then_some(child));
            }
        }
        if are_alternatives {
            cnf.push(children.into_iter().chain([!parent]));
        }
        next = indices.end;
        parents.extend(indices.filter(|_| rng.random_bool(0.15)));
    }
    for _ in 0..constraints {
        let source = rng.random_range(size / 10..size);
        if core.contains(&feature(source)) {
            continue;
        }
        let reach = if rng.random_bool(0.1) { size } else { 30 };
        let mut near = || feature(rng.random_range(source.saturating_sub(reach)..source));
        let (first, second) = (near(), near());
        match rng.random_range(0..4) {
            0 => cnf.push([!feature(source), !first]),
            1 => cnf.push([!feature(source), first, second]),
            _ => cnf.push([!feature(source), first]),
        };
    }
    cnf
}
