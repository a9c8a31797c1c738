//! An integer that allocates only when it is large. Most nodes of a circuit have small counts.

use std::ops::{AddAssign, Mul};

use num_bigint::BigInt;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Integer {
    Small(u64),
    Big(BigInt),
}

use Integer::{Big, Small};

impl Default for Integer {
    fn default() -> Integer {
        Small(0)
    }
}

impl Integer {
    pub(super) const ONE: Integer = Small(1);

    pub(super) fn power_of_two(exponent: usize) -> Integer {
        if exponent < 64 { Small(1 << exponent) } else { Big(BigInt::from(1) << exponent) }
    }

    pub(super) fn is_zero(&self) -> bool {
        match self {
            Small(number) => *number == 0,
            Big(number) => number.is_zero(),
        }
    }

    pub(super) fn halved(&self) -> Integer {
        match self {
            Small(number) => Small(number / 2),
            Big(number) => Big(number >> 1),
        }
    }

    /// Beyond its own size.
    pub(super) fn bytes(&self) -> usize {
        match self {
            Small(_) => 0,
            Big(number) => 16 + number.bits() as usize / 8,
        }
    }

    pub(super) fn to_big(&self) -> BigInt {
        match self {
            Small(number) => (*number).into(),
            Big(number) => number.clone(),
        }
    }
}

impl Mul<&Integer> for Integer {
    type Output = Integer;

    fn mul(self, other: &Integer) -> Integer {
        match (self, other) {
            (Small(a), &Small(b)) => {
                a.checked_mul(b).map_or_else(|| Big((u128::from(a) * u128::from(b)).into()), Small)
            }
            (Small(a), Big(b)) => Big(b * a),
            (Big(a), Small(b)) => Big(a * b),
            (Big(a), Big(b)) => Big(a * b),
        }
    }
}

impl AddAssign<&Integer> for Integer {
    fn add_assign(&mut self, other: &Integer) {
        match (&mut *self, other) {
            (&mut Small(a), &Small(b)) => {
                *self = a.checked_add(b).map_or_else(|| Big(BigInt::from(a) + b), Small);
            }
            (&mut Small(a), Big(b)) => *self = Big(b + a),
            (Big(a), Small(b)) => *a += *b,
            (Big(a), Big(b)) => *a += b,
        }
    }
}

/// Multiplies numbers of like size, since one by one would take quadratic time.
pub(super) fn product(factors: impl IntoIterator<Item = BigInt>) -> BigInt {
    let mut factors: Vec<BigInt> = factors.into_iter().collect();
    while factors.len() > 1 {
        factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    factors.pop().unwrap_or_else(|| 1.into())
}
