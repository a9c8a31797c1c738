//! Families of clause sets. Clauses come one at a time, so printing them needs no memory.

use std::io::{self, Write};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::words::{counted, grouped};
use super::{Clause, Cnf, Var};

/// The most literals in a generated set, about 8 GB of text.
pub const MAX_LITERALS: usize = 1_000_000_000;
/// The most literals in a random clause.
pub const MAX_WIDTH: usize = 10_000;

/// A request that can be met; the constructors refuse the others.
#[derive(Clone, Copy, Debug)]
pub struct Generator(Family);

#[derive(Clone, Copy, Debug)]
enum Family {
    Random { k: usize, n: usize, m: usize, seed: u64 },
    Pigeonhole { holes: usize },
}

/// A seed for users who gave none, short enough to type again.
pub fn fresh_seed() -> u64 {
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
    pub fn at_most(self, limit: usize) -> Result<Generator, String> {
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

    pub fn clauses(self) -> Box<dyn Iterator<Item = Clause>> {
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

    /// Writes DIMACS, with a comment that says how to get the same file again.
    pub fn write(self, out: &mut impl Write) -> io::Result<()> {
        match self.0 {
            Family::Random { k, n, m, seed } => {
                writeln!(out, "c Random {k}-CNF with seed {seed}, made by")?;
                writeln!(out, "c cnfls generate random -k {k} -n {n} -m {m} --seed {seed}")?;
                writeln!(out, "p cnf {n} {m}")?;
            }
            Family::Pigeonhole { holes } => {
                let pigeons = holes + 1;
                writeln!(out, "c Pigeonhole: {pigeons} pigeons in {}", counted(holes, "hole"))?;
                let clauses = pigeons + holes * holes * pigeons / 2;
                writeln!(out, "p cnf {} {clauses}", pigeons * holes)?;
            }
        }
        for clause in self.clauses() {
            clause.iter().try_for_each(|lit| write!(out, "{lit} "))?;
            out.write_all(b"0\n")?;
        }
        // At the top, the names would push the header and its verdict off the screen.
        if let Family::Pigeonhole { holes } = self.0 {
            for (pigeon, hole) in (0..=holes).flat_map(|p| (0..holes).map(move |h| (p, h))) {
                writeln!(out, "c {} p{}_h{}", sits(pigeon, hole, holes), pigeon + 1, hole + 1)?;
            }
        }
        Ok(())
    }
}

fn sits(pigeon: usize, hole: usize, holes: usize) -> Var {
    Var::from_index(pigeon * holes + hole)
}
