//! Engines under several option sets, on the same batch of random formulas.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::engines::{self, Stats};
use crate::logic::generate::Generator;
use crate::logic::{Answer, Budget, Cancel, EventSink, Interrupt, Problem};

/// Each formula is held in memory, unlike one that is only printed.
const MAX_LITERALS: usize = 50_000_000;

/// One row of a comparison.
#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub engine: String,
    /// `(option, value)` pairs over the engine's defaults.
    pub options: Vec<(String, String)>,
}

/// Formula *i*, counted from 0, has the seed `seed + i`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Batch {
    pub k: usize,
    pub n: usize,
    pub m: usize,
    pub formulas: u64,
    pub seed: u64,
}

/// The sums over one variant's runs, the undecided ones included.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub sat: u64,
    pub unsat: u64,
    pub unknown: u64,
    counters: Stats,
    time: Duration,
}

impl Tally {
    fn runs(&self) -> f64 {
        (self.sat + self.unsat + self.unknown) as f64
    }

    pub(crate) fn means(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.counters.iter().map(|&(name, sum)| (name, sum as f64 / self.runs()))
    }

    pub(crate) fn mean_seconds(&self) -> f64 {
        self.time.as_secs_f64() / self.runs()
    }

    fn add(&mut self, answer: &Answer, stats: Stats, time: Duration) {
        *match answer {
            Answer::Sat(_) => &mut self.sat,
            Answer::Unsat => &mut self.unsat,
            Answer::Unknown(_) => &mut self.unknown,
        } += 1;
        self.time += time;
        for (name, value) in stats {
            match self.counters.iter_mut().find(|(known, _)| *known == name) {
                Some((_, sum)) => *sum += value,
                None => self.counters.push((name, value)),
            }
        }
    }
}

/// One variant for each of the engine's heuristics, or its defaults alone if it has none.
pub(crate) fn heuristics(engine: &str) -> Result<Vec<Variant>, String> {
    let mut options = engines::kind(engine)?.options.iter();
    let variant = |options| Variant { engine: engine.to_owned(), options };
    Ok(match options.find(|option| matches!(option.name, "heuristic" | "measure")) {
        Some(option) => {
            let setting = |&choice: &&str| vec![(option.name.to_owned(), choice.to_owned())];
            option.choices.iter().map(setting).map(variant).collect()
        }
        None => vec![variant(Vec::new())],
    })
}

impl Batch {
    pub(crate) fn generator(&self, index: u64) -> Result<Generator, String> {
        Generator::random(self.k, self.n, self.m, self.seed.wrapping_add(index))?
            .at_most(MAX_LITERALS)
    }

    /// A tally for each variant. `timeout` is for one run, and `after_run` follows each.
    pub(crate) fn run(
        &self,
        variants: &[Variant],
        timeout: Duration,
        mut after_run: impl FnMut(),
    ) -> Result<Vec<Tally>, String> {
        let mut tallies = vec![Tally::default(); variants.len()];
        for index in 0..self.formulas {
            let problem = Arc::new(Problem::from(self.generator(index)?.cnf()));
            let (mut sat, mut unsat) = (false, false);
            for (variant, tally) in variants.iter().zip(&mut tallies) {
                let (start, budget) =
                    (Instant::now(), Budget::new(Some(timeout), Cancel::default()));
                let mut engine =
                    engines::start(&variant.engine, problem.clone(), &variant.options)?;
                let answer =
                    engines::run(&mut *engine, &problem, &mut EventSink::discarding(), &budget);
                tally.add(&answer, engine.stats(), start.elapsed());
                if answer == Answer::Unknown(Interrupt::NeedsUser) {
                    return Err(Interrupt::NeedsUser.to_string());
                }
                sat |= matches!(answer, Answer::Sat(_));
                unsat |= answer == Answer::Unsat;
                after_run();
            }
            if sat && unsat {
                let seed = self.seed.wrapping_add(index);
                return Err(format!(
                    "the variants disagree on seed {seed}, which is a bug in cnfls"
                ));
            }
        }
        Ok(tallies)
    }
}
