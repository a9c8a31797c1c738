//! Seeded formulas that are hard for resolution, for the tests and the benchmarks.

use std::collections::BTreeSet;

use cnfls::logic::{Clause, Cnf, Lit, Var};
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

/// The problem with other numbers and signs, and its clauses and literals in another order.
pub fn shuffled(cnf: &Cnf, rng: &mut ChaCha8Rng) -> Cnf {
    let vars = (0..cnf.max_var() as usize).map(Var::from_index);
    let mut images: Vec<Lit> = vars.map(|var| var.lit(rng.random())).collect();
    images.shuffle(rng);
    let image = |lit: Lit| {
        let image = images[lit.var().index()];
        if lit.is_positive() { image } else { !image }
    };
    let mut clauses: Vec<Clause> = cnf.map_literals(image).clauses().map(<[_]>::to_vec).collect();
    clauses.iter_mut().for_each(|clause| clause.shuffle(rng));
    clauses.shuffle(rng);
    clauses.iter().collect()
}

/// The clauses that say that an odd number of `vars` is true, or else an even number.
pub fn xor(vars: &[Var], is_odd: bool) -> impl Iterator<Item = Clause> {
    let wrong = (0..1u32 << vars.len()).filter(move |row| (row.count_ones() % 2 == 1) != is_odd);
    wrong
        .map(|row| vars.iter().enumerate().map(|(bit, var)| var.lit(row >> bit & 1 == 0)).collect())
}

/// A variable for each edge of a random regular graph, and an XOR with a random parity for each vertex,
/// as in CNFgen's `tseitin`. If the parities have an odd sum, it is unsatisfiable.
pub fn tseitin(vertices: usize, degree: usize, is_odd: bool, rng: &mut ChaCha8Rng) -> Cnf {
    let mut ends: Vec<usize> = (0..vertices * degree).map(|end| end / degree).collect();
    let is_simple = |ends: &[usize]| {
        let mut seen = BTreeSet::new();
        ends.chunks(2).all(|it| it[0] != it[1] && seen.insert((it[0].min(it[1]), it[0].max(it[1]))))
    };
    while !is_simple(&ends) {
        ends.shuffle(rng);
    }
    let mut edges = vec![Vec::new(); vertices];
    (0..ends.len()).for_each(|end| edges[ends[end]].push(Var::from_index(end / 2)));
    let mut parities: Vec<bool> = (1..vertices).map(|_| rng.random()).collect();
    parities.push(parities.iter().fold(is_odd, |sum, parity| sum ^ parity));
    edges.iter().zip(parities).flat_map(|(vars, is_odd)| xor(vars, is_odd)).collect()
}
