//! Which items of a document may be violated, and at what cost.

use bigdecimal::{BigDecimal, Signed, ToPrimitive, Zero};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::logic::{ItemId, Problem};
use crate::syntax::{Dialect, Document, Parse, dimacs};

/// In wcnf, the soft clauses count by their weights. Anywhere else every constraint, premise or gcnf
/// group counts 1.
pub struct Objective<'a>(&'a Document);

/// The objective as a worker takes it. A model costs `offset`, and `unit` times the weight of each
/// group that it violates.
pub(super) struct Scaled {
    pub problem: Problem,
    /// By group, or `None` where each weighs 1.
    pub weights: Option<Vec<u128>>,
    pub unit: BigDecimal,
    pub offset: BigDecimal,
}

/// `37` or `-0.25`, with no exponent and no trailing zeros.
pub fn cost_text(cost: &BigDecimal) -> String {
    cost.normalized().to_plain_string()
}

impl<'a> Objective<'a> {
    pub fn of(document: &'a Document) -> Objective<'a> {
        Objective(document)
    }

    pub fn is_soft(&self, id: ItemId) -> bool {
        match self.0.dialect() {
            Dialect::Wcnf => self.item(id).kind() == dimacs::Kind::Soft,
            Dialect::Gcnf => self.item(id).group != 0,
            _ => true,
        }
    }

    /// The cost of violating these soft items.
    pub fn cost(&self, violated: &[ItemId]) -> BigDecimal {
        let items = violated.iter().map(|&id| self.item(id));
        match self.0.dialect() {
            Dialect::Wcnf => items.map(|item| weight(&item)).sum(),
            Dialect::Gcnf => {
                let groups: std::collections::BTreeSet<u32> = items.map(|it| it.group).collect();
                BigDecimal::from(groups.len() as u64)
            }
            _ => BigDecimal::from(violated.len() as u64),
        }
    }

    fn item(&self, id: ItemId) -> dimacs::Item<'a> {
        let Parse::Dimacs(parse) = self.0.parse() else { unreachable!("the dialect is DIMACS") };
        parse.item(id).expect("an item of this document")
    }

    pub(super) fn scaled(&self) -> Result<Scaled, String> {
        let (mut problem, mut offset) = (self.0.problem()?, BigDecimal::zero());
        let (Parse::Dimacs(parse), Dialect::Wcnf) = (self.0.parse(), self.0.dialect()) else {
            return Ok(Scaled { problem, weights: None, unit: 1.into(), offset });
        };
        let (mut groups, mut weights) = (vec![0; problem.cnf.len()], vec![BigDecimal::zero()]);
        for item in parse.items().filter(|item| item.kind() == dimacs::Kind::Soft) {
            let weight = weight(&item);
            if weight.is_negative() {
                // A reward for violating the clause is a constant, and a cost for satisfying it.
                offset += &weight;
                item.lits.iter().for_each(|&lit| _ = problem.cnf.push([!lit]));
            } else if weight.is_positive() {
                problem.cnf.push(item.lits.iter().copied());
            }
            groups.resize(problem.cnf.len(), weights.len() as u32);
            weights.push(weight.abs());
        }
        let problem = Problem { origins: None, declared_groups: Some(groups), ..problem };
        let (weights, unit) = as_multiples(&weights).ok_or(
            "The weights differ too much in size: as whole numbers, their sum must fit 127 bits.",
        )?;
        Ok(Scaled { problem, weights: Some(weights), unit, offset })
    }
}

fn weight(item: &dimacs::Item<'_>) -> BigDecimal {
    item.weight()
        .and_then(|text| text.parse().ok())
        .expect("a soft clause of a file without errors has a weight")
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
