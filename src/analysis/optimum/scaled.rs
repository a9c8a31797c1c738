//! An objective in whole numbers.

use std::sync::Arc;

use bigdecimal::{BigDecimal, Signed, ToPrimitive, Zero};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::logic::Problem;

/// The objective as a worker takes it. A model costs `offset`, and `unit` times the weight of each
/// group that it violates.
pub(super) struct Scaled {
    pub problem: Arc<Problem>,
    /// By group, or `None` where each weighs 1.
    pub weights: Option<Vec<u128>>,
    pub unit: BigDecimal,
    pub offset: BigDecimal,
}

impl Scaled {
    pub(super) fn new(problem: &Arc<Problem>) -> Result<Scaled, String> {
        let mut offset = BigDecimal::zero();
        let Some(objective) = &problem.objective else {
            return Ok(Scaled { problem: problem.clone(), weights: None, unit: 1.into(), offset });
        };
        let mut cnf = problem.cnf.clone();
        let (mut groups, mut weights) = (vec![0; cnf.len()], vec![BigDecimal::zero()]);
        for (_, clause, weight) in objective.iter() {
            if weight.is_negative() {
                // A reward for violating the clause is a constant, and a cost for satisfying it.
                offset += weight;
                clause.iter().for_each(|&lit| _ = cnf.push([!lit]));
            } else if weight.is_positive() {
                cnf.push(clause.iter().copied());
            }
            groups.resize(cnf.len(), weights.len() as u32);
            weights.push(weight.abs());
        }
        let problem = Problem { declared_groups: Some(groups), ..Problem::from(cnf) }.into();
        let (weights, unit) = as_multiples(&weights).ok_or(
            "The weights differ too much in size: as whole numbers, their sum must fit 127 bits.",
        )?;
        Ok(Scaled { problem, weights: Some(weights), unit, offset })
    }
}

/// The weights as whole multiples of the largest unit that divides them all.
fn as_multiples(weights: &[BigDecimal]) -> Option<(Vec<u128>, BigDecimal)> {
    let scale = weights.iter().map(BigDecimal::fractional_digit_count).max()?;
    let whole: Vec<BigInt> =
        weights.iter().map(|weight| weight.with_scale(scale).into_bigint_and_scale().0).collect();
    let add =
        |divisor: BigInt, weight| if divisor == 1.into() { divisor } else { divisor.gcd(weight) };
    let divisor = whole.iter().fold(BigInt::zero(), add).max(1.into());
    (whole.iter().sum::<BigInt>() / &divisor).to_i128()?;
    let multiples = whole.iter().map(|weight| (weight / &divisor).to_u128());
    Some((multiples.collect::<Option<_>>()?, BigDecimal::new(divisor, scale)))
}
