//! How much an expansion takes, and the limits on that.

use std::ops::{Add, Mul};

use crate::logic::words::{about, grouped};

/// Floats, since an estimate can be huge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub literals: f64,
    /// About how many clauses encode its counts.
    pub clauses: f64,
    /// The bindings tried and the operations evaluated.
    pub steps: f64,
}

impl Size {
    /// For all statements of a file together.
    const LIMIT: Size = Size { literals: 5e6, clauses: 2e7, steps: 2e8 };

    /// The first measure that is past `factor` times its limit: its amount, the limit and its name.
    fn excess(self, factor: f64) -> Option<(f64, f64, &'static str)> {
        let measures = [
            (self.literals, Size::LIMIT.literals, "literals"),
            (self.clauses, Size::LIMIT.clauses, "clauses for counting"),
            (self.steps, Size::LIMIT.steps, "steps of evaluation"),
        ];
        measures.into_iter().find(|&(amount, limit, _)| amount > factor * limit)
    }

    pub(crate) fn exceeds(self, factor: f64) -> bool {
        self.excess(factor).is_some()
    }

    /// `about 9,000,000 literals, past the limit of 5,000,000`, if it is past one.
    pub(crate) fn refusal(self) -> Option<String> {
        let (amount, limit, name) = self.excess(1.0)?;
        // Two digits are all that an estimate by sampling is good for.
        let unit = 10f64.powf(amount.log10().floor() - 1.0);
        let rounded =
            Some((amount / unit).round() * unit).filter(|&it| it > limit).unwrap_or(amount);
        Some(format!("{} {name}, past the limit of {}", about(rounded), grouped(limit as usize)))
    }

    pub(super) fn max(self, other: Size) -> Size {
        self.with(other, f64::max)
    }

    fn with(self, other: Size, combine: fn(f64, f64) -> f64) -> Size {
        Size {
            literals: combine(self.literals, other.literals),
            clauses: combine(self.clauses, other.clauses),
            steps: combine(self.steps, other.steps),
        }
    }
}

impl Add for Size {
    type Output = Size;

    fn add(self, other: Size) -> Size {
        self.with(other, f64::add)
    }
}

impl Mul<f64> for Size {
    type Output = Size;

    fn mul(self, factor: f64) -> Size {
        self.with(Size { literals: factor, clauses: factor, steps: factor }, f64::mul)
    }
}
