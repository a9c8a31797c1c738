//! The size of an expansion without making it, by Knuth's method (1975): follow one random binding
//! at each binder, and multiply by the number of bindings there.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::evaluate::{Evaluated, Scope};
use super::expr::Clause;
use super::least_size::least_size;
use super::size::Size;
use super::template::{Comprehension, Leaf};

const BATCHES: usize = 8;
const PROBES: usize = 128;
/// A batch ends early after this many steps, since one probe may build a large set.
const BATCH_STEPS: usize = 1_000_000;
/// Enough to count up to the limit of literals through conditions that most bindings meet.
const COUNTING_STEPS: usize = 50_000_000;

pub(super) struct Estimate {
    pub size: Size,
    /// Whether every batch of probes is far past a limit, or a count has shown it. One batch alone
    /// may have met a rare binding that passes a condition.
    pub is_surely_too_large: bool,
}

/// The probes are seeded, so a statement with the same values always gets the same estimate.
pub(super) fn estimate<'a>(whole: &'a Comprehension, scope: impl Fn() -> Scope<'a>) -> Estimate {
    let mut prober = SizeEstimator { scope: scope(), rng: ChaCha8Rng::seed_from_u64(0) };
    let batches: Vec<Size> = (0..BATCHES).map(|_| prober.batch(whole)).collect();
    let size =
        batches.iter().fold(Size::default(), |sum, &batch| sum + batch) * (1.0 / BATCHES as f64);
    if batches.iter().all(|batch| batch.exceeds(2.0)) {
        return Estimate { size, is_surely_too_large: true };
    }
    // Near a limit, sampling cannot tell on which side the size lies. Counting takes no memory.
    let counted = size.exceeds(0.5).then(|| least_size(whole, scope(), COUNTING_STEPS));
    match counted.filter(|counted| counted.exceeds(1.0)) {
        Some(counted) => Estimate { size: size.max(counted), is_surely_too_large: true },
        None => Estimate { size, is_surely_too_large: false },
    }
}

struct SizeEstimator<'a> {
    scope: Scope<'a>,
    rng: ChaCha8Rng,
}

impl<'a> SizeEstimator<'a> {
    fn batch(&mut self, whole: &'a Comprehension) -> Size {
        let (mut sum, mut probes, start) = (Size::default(), 0, self.scope.steps);
        while probes < PROBES && self.scope.steps - start < BATCH_STEPS {
            self.scope.bound.clear();
            // A mistake is left for the expansion to report.
            sum = sum + self.probe(whole).unwrap_or_default();
            probes += 1;
        }
        sum * (1.0 / probes as f64)
    }

    fn probe(&mut self, comprehension: &'a Comprehension) -> Evaluated<Size> {
        let (outside, mut copies, mut size) = (self.scope.bound.len(), 1.0, Size::default());
        for clause in &comprehension.clauses {
            let before = self.scope.steps;
            let ways = match clause {
                Clause::If(condition) => usize::from(self.scope.truth(condition)?),
                Clause::Bind(binders, domain) => {
                    let (domain, ways) = self.scope.domain(domain)?;
                    if ways > 0 {
                        self.scope.bind(binders, domain.element(self.rng.random_range(0..ways)))?;
                    }
                    ways
                }
            };
            size.steps += copies * ((self.scope.steps - before) as f64 + ways as f64);
            copies *= ways as f64;
            if ways == 0 {
                self.scope.bound.truncate(outside);
                return Ok(size);
            }
        }
        let mut each = Size { literals: comprehension.own_literals() as f64, ..Size::default() };
        self.scope.steps += comprehension.leaves.len();
        for leaf in &comprehension.leaves {
            let Leaf::Aggregate(aggregate) = leaf else { continue };
            for argument in &aggregate.arguments {
                each = each + self.probe(argument)?;
            }
        }
        self.scope.bound.truncate(outside);
        Ok(size + each * copies)
    }
}
