//! A file's literal weights as whole numbers over one denominator, which keeps all sums exact.

use std::collections::BTreeMap;

use bigdecimal::BigDecimal;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::integer::product;
use crate::logic::words::shortened;
use crate::logic::{Lit, LiteralWeight, Var, WeightForm};

/// In lowest terms, with a denominator above zero.
#[derive(Clone, PartialEq)]
struct Fraction(BigInt, BigInt);

impl Fraction {
    fn whole(number: i32) -> Fraction {
        Fraction(number.into(), 1.into())
    }

    fn read(text: &str) -> Option<Fraction> {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let (above, below) = (Fraction::read_decimal(above)?, Fraction::read_decimal(below)?);
        let (above, below) = (above.0 * below.1, above.1 * below.0);
        let common = above.gcd(&below) * below.signum();
        Some(Fraction(above.checked_div(&common)?, below / common))
    }

    /// The parser allows an exponent only four digits, so the power stays small.
    fn read_decimal(text: &str) -> Option<Fraction> {
        let (digits, places) = text.parse::<BigDecimal>().ok()?.into_bigint_and_exponent();
        let power = BigInt::from(10).pow(places.unsigned_abs().try_into().ok()?);
        Some(if places < 0 { Fraction(digits * power, 1.into()) } else { Fraction(digits, power) })
    }

    fn complement(&self) -> Fraction {
        Fraction(&self.1 - &self.0, self.1.clone())
    }
}

/// The numerator and denominator of a multiplier's factor, which the parser has found readable.
pub(super) fn factor(text: &str) -> (BigInt, BigInt) {
    let Fraction(above, below) = Fraction::read(text).expect("it is written as a weight is");
    (above, below)
}

/// For each variable with weights, those of its negative and its positive literal; and the number
/// by which a count with these must be divided.
pub(super) fn scaled<'a>(
    weights: impl Iterator<Item = &'a LiteralWeight>,
) -> Result<(BTreeMap<Var, [BigInt; 2]>, BigInt), String> {
    let mut given = BTreeMap::<Var, [Option<Fraction>; 2]>::new();
    let mut set = |lit: Lit, weight: Fraction| {
        let known = &mut given.entry(lit.var()).or_default()[usize::from(lit.is_positive())];
        match *known.get_or_insert_with(|| weight.clone()) == weight {
            true => Ok(()),
            false => Err(format!("The literal {lit} has two different weights.")),
        }
    };
    for LiteralWeight { lit, text, form, .. } in weights {
        let weight = Fraction::read(text).ok_or_else(|| {
            format!("The weight {} of the literal {lit} cannot be read.", shortened(text, 40))
        })?;
        match form {
            WeightForm::Literal => set(*lit, weight)?,
            WeightForm::Competition2020 => {
                set(!*lit, Fraction::whole(1)).and_then(|()| set(*lit, weight))?
            }
            WeightForm::Cachet if weight == Fraction::whole(-1) => {
                [*lit, !*lit].into_iter().try_for_each(|lit| set(lit, Fraction::whole(1)))?
            }
            WeightForm::Cachet => {
                set(!*lit, weight.complement()).and_then(|()| set(*lit, weight))?
            }
        }
    }
    let (mut pairs, mut denominators) = (BTreeMap::new(), Vec::new());
    for (var, known) in given {
        let weight = |value: bool| {
            let other = known[usize::from(!value)].as_ref().map(Fraction::complement);
            let rest = other.filter(|rest| !rest.0.is_negative() && rest.0 <= rest.1);
            known[usize::from(value)].clone().or(rest).ok_or_else(|| {
                let (missing, present) = (var.lit(value), var.lit(!value));
                format!("The literal {missing} needs a weight, since that of {present} is not between 0 and 1.")
            })
        };
        let pair = [weight(false)?, weight(true)?];
        let common = pair[0].1.lcm(&pair[1].1);
        pairs.insert(var, pair.map(|Fraction(above, below)| above * (&common / below)));
        denominators.push(common);
    }
    Ok((pairs, product(denominators)))
}
