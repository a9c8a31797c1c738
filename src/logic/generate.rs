//! Families of clause sets. Clauses come one at a time, so printing them needs no memory.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::words::{counted, grouped};
use super::{Clause, Cnf, Var};

/// The most literals in a generated set, about 8 GB of text.
const MAX_LITERALS: usize = 1_000_000_000;
/// The most literals in a random clause.
const MAX_WIDTH: usize = 10_000;

/// A request that can be met; the constructors refuse the others.
#[derive(Clone, Copy, Debug)]
pub struct Generator(Family);

#[derive(Clone, Copy, Debug)]
enum Family {
    Random { k: usize, n: usize, m: usize, seed: u64 },
    Pigeonhole { holes: usize },
}

/// A seed for users who gave none, short enough to type again.
pub(crate) fn fresh_seed() -> u64 {
    rand::random::<u32>().into()
}

impl Generator {
    /// `m` clauses, each of `k` different variables out of `n` with uniform signs. A seed gives
    /// the same clauses on every platform.
    pub fn random(k: usize, n: usize, m: usize, seed: u64) -> Result<Generator, String> {
        if !(1..=MAX_WIDTH).contains(&k) {
            return Err(format!("the width k must be from 1 to {}, not {k}", grouped(MAX_WIDTH)));
        }
        if k > n {
            return Err(format!(
                "a clause cannot hold {k} different variables out of {n}: k must be at most n"
            ));
        }
        if n > Var::MAX as usize {
            return Err(format!("DIMACS allows at most {} variables", grouped(Var::MAX as usize)));
        }
        Generator(Family::Random { k, n, m, seed }).at_most(MAX_LITERALS)
    }

    /// One pigeon more than `holes`, each in some hole and no two in one: unsatisfiable.
    pub fn pigeonhole(holes: usize) -> Result<Generator, String> {
        if holes == 0 {
            return Err("there must be at least 1 hole".to_owned());
        }
        Generator(Family::Pigeonhole { holes }).at_most(MAX_LITERALS)
    }

    /// Refuses a set of more than `limit` literals.
    pub(crate) fn at_most(self, limit: usize) -> Result<Generator, String> {
        let literals = match self.0 {
            Family::Random { k, m, .. } => k as f64 * m as f64,
            Family::Pigeonhole { holes } => holes as f64 * (holes as f64 + 1.0).powi(2),
        };
        if literals > limit as f64 {
            let size = if literals < 1e15 {
                grouped(literals as usize)
            } else {
                format!("about {literals:.0e}")
            };
            return Err(format!("that is {size} literals, and the limit is {}", grouped(limit)));
        }
        Ok(self)
    }

    pub(crate) fn clauses(self) -> Box<dyn Iterator<Item = Clause>> {
        match self.0 {
            Family::Random { k, n, m, seed } => {
                let mut rng = ChaCha8Rng::seed_from_u64(seed);
                Box::new((0..m).map(move |_| {
                    let vars = rand::seq::index::sample(&mut rng, n, k);
                    vars.into_iter().map(|index| Var::from_index(index).lit(rng.random())).collect()
                }))
            }
            Family::Pigeonhole { holes } => {
                let somewhere = (0..=holes).map(move |pigeon| {
                    (0..holes).map(|hole| sits(pigeon, hole, holes).positive()).collect()
                });
                let apart = (0..holes).flat_map(move |hole| {
                    let away = move |pigeon| sits(pigeon, hole, holes).negative();
                    (0..holes).flat_map(move |first| {
                        (first + 1..=holes).map(move |second| vec![away(first), away(second)])
                    })
                });
                Box::new(somewhere.chain(apart))
            }
        }
    }

    pub fn cnf(self) -> Cnf {
        self.clauses().collect()
    }

    /// The number of variables, and of clauses.
    pub(crate) fn size(self) -> (usize, usize) {
        match self.0 {
            Family::Random { n, m, .. } => (n, m),
            Family::Pigeonhole { holes } => {
                ((holes + 1) * holes, (holes + 1) * (2 + holes * holes) / 2)
            }
        }
    }

    /// Lines that say what the set is, and how to get it again.
    pub(crate) fn description(self) -> Vec<String> {
        match self.0 {
            Family::Random { k, n, m, seed } => vec![
                format!("Random {k}-CNF with seed {seed}, made by"),
                format!("cnfls generate random -k {k} -n {n} -m {m} --seed {seed}"),
            ],
            Family::Pigeonhole { holes } => {
                vec![format!("Pigeonhole: {} pigeons in {}", holes + 1, counted(holes, "hole"))]
            }
        }
    }

    pub(crate) fn names(self) -> impl Iterator<Item = (Var, String)> {
        let holes = if let Family::Pigeonhole { holes } = self.0 { holes } else { 0 };
        let named = move |p, h| (sits(p, h, holes), format!("p{}_h{}", p + 1, h + 1));
        (0..=holes).flat_map(move |pigeon| (0..holes).map(move |hole| named(pigeon, hole)))
    }
}

fn sits(pigeon: usize, hole: usize, holes: usize) -> Var {
    Var::from_index(pigeon * holes + hole)
}
