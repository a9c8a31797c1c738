//! A number of models or a sum of weights, exactly and in words.

use std::f64::consts::LOG10_2;
use std::fmt;
use std::num::NonZeroU64;
use std::sync::Arc;

use bigdecimal::{BigDecimal, RoundingMode};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::logic::words::grouped;

/// A longer number is not written out. It has over a million digits.
const MOST_BITS: u64 = 1 << 22;
/// Whole numbers below this are shown in full.
const SHOWN_IN_FULL: u64 = 1_000_000_000;
/// The significant digits of a decimal number that has no end.
const PRECISION: u64 = 40;

/// `numerator × 2^exponent / denominator`. The power stands apart because a header can declare two
/// billion unused variables.
#[derive(Clone, Debug)]
pub struct Amount {
    /// Odd or zero. Most shares have that of their count.
    numerator: Arc<BigInt>,
    exponent: u64,
    /// Above zero, and 1 without weights.
    denominator: Arc<BigInt>,
}

impl Amount {
    pub(super) fn new(numerator: BigInt, exponent: usize, denominator: &Arc<BigInt>) -> Amount {
        let zeros = numerator.trailing_zeros();
        let exponent = zeros.map_or(0, |zeros| zeros + exponent as u64);
        let numerator = Arc::new(numerator >> zeros.unwrap_or(0));
        Amount { numerator, exponent, denominator: denominator.clone() }
    }

    /// None, one or both halves of it. One half needs an exponent above zero, or an amount of zero.
    pub(super) fn halves(&self, halves: u8) -> Amount {
        match halves {
            0 => Amount::new(BigInt::ZERO, 0, &self.denominator),
            1 => Amount { exponent: self.exponent.saturating_sub(1), ..self.clone() },
            _ => self.clone(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// The logarithm of the amount's magnitude; minus infinity for zero.
    pub(crate) fn log10(&self) -> f64 {
        log10(&self.numerator) + self.exponent as f64 * LOG10_2 - log10(&self.denominator)
    }

    /// If it is a whole number that fits.
    pub fn to_u64(&self) -> Option<u64> {
        let (whole, rest) = self.scaled(self.denominator.bits() + 64)?.div_rem(&self.denominator);
        whole.to_u64().filter(|_| rest.is_zero())
    }

    fn scaled(&self, most_bits: u64) -> Option<BigInt> {
        (self.numerator.bits() + self.exponent <= most_bits)
            .then(|| &*self.numerator << self.exponent)
    }

    /// The numerator and denominator in lowest terms, unless they are too long to write.
    pub fn fraction(&self) -> Option<(BigInt, BigInt)> {
        let numerator = self.scaled(MOST_BITS)?;
        let common = self.denominator.gcd(&(&numerator % &*self.denominator));
        Some((numerator / &common, &*self.denominator / common))
    }

    /// `N × 2^K` or `N/D × 2^K`, which is short where unused variables make the number long.
    pub fn factored(&self) -> String {
        let below = if self.denominator.is_one() {
            String::new()
        } else {
            format!("/{}", self.denominator)
        };
        format!("{}{below} × 2^{}", self.numerator, self.exponent)
    }

    /// All digits, unless they are over a million. A decimal number without an end is rounded.
    pub fn exact(&self) -> Option<String> {
        self.decimal().map(|(digits, _)| digits)
    }

    /// The amount in decimal digits, and whether it had to be rounded.
    pub(crate) fn decimal(&self) -> Option<(String, bool)> {
        let numerator = self.scaled(MOST_BITS)?;
        if self.denominator.is_one() {
            return Some((numerator.to_string(), false));
        }
        // A decimal number that ends has no more places than its denominator has bits.
        let places = self.denominator.bits() + PRECISION;
        let shifted = numerator * BigInt::from(10).pow(places as u32);
        let (digits, rest) = shifted.div_rem(&self.denominator);
        let mut decimal = BigDecimal::new(digits, places as i64);
        if let Some(precision) = NonZeroU64::new(PRECISION).filter(|_| !rest.is_zero()) {
            decimal = decimal.with_precision_round(precision, RoundingMode::HalfUp);
        }
        Some((decimal.normalized().to_plain_string(), !rest.is_zero()))
    }

    /// `self / whole`, roughly, for amounts of one count.
    pub(super) fn ratio(&self, whole: &Amount) -> f64 {
        let doublings = self.exponent as f64 - whole.exponent as f64;
        let log = log10(&self.numerator) - log10(&whole.numerator) + doublings * LOG10_2;
        let sign = if self.is_negative() == whole.is_negative() { 1.0 } else { -1.0 };
        sign * 10f64.powf(log)
    }

    /// For amounts of one count.
    pub(super) fn equals(&self, other: &Amount) -> bool {
        (&self.numerator, self.exponent) == (&other.numerator, other.exponent)
    }

    /// The amount as `Display` writes it, but never above the true value.
    pub fn rounded_down(&self) -> String {
        self.rounded(|digits| (digits * (1.0 - 1e-6)).floor())
    }

    fn rounded(&self, round: fn(f64) -> f64) -> String {
        if let Some(small) = self.to_u64().filter(|&whole| whole < SHOWN_IN_FULL) {
            return grouped(small as usize);
        }
        let (log, sign) = (self.log10(), if self.is_negative() { "-" } else { "" });
        let is_plain = (-4.0..4.0).contains(&log);
        let places = if is_plain { 3 } else { 1 };
        let mut power = log.floor() as i64 - places;
        let mut digits = round(10f64.powf(log - power as f64)) as i64;
        if digits >= 10i64.pow(places as u32 + 1) {
            (digits, power) = (digits / 10, power + 1);
        } else if digits < 10i64.pow(places as u32) {
            (digits, power) = (digits * 10 + 9, power - 1);
        }
        match is_plain {
            true => format!(
                "{sign}{}",
                BigDecimal::new(digits.into(), -power).normalized().to_plain_string()
            ),
            false => format!("{sign}{}.{} × 10^{}", digits / 10, digits % 10, power + 1),
        }
    }
}

/// `27`, `1,234,567`, `5.3 × 10^210` or `0.3333`.
impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rounded(f64::round))
    }
}

fn log10(number: &BigInt) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let leading = (number.magnitude() >> dropped).to_f64().expect("it has at most 64 bits");
    leading.log10() + dropped as f64 * LOG10_2
}
