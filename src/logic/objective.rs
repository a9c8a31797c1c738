//! The clauses that a model may violate, each at a cost.

use bigdecimal::BigDecimal;

use super::{Cnf, ItemId, Lit};

#[derive(Clone, Debug, Default)]
pub struct Objective {
    clauses: Cnf,
    /// For each clause, its item and its weight. The items ascend.
    terms: Vec<(ItemId, BigDecimal)>,
}

/// An item, its clause, and what it costs to violate that. A negative cost is a reward.
type SoftClause<'a> = (ItemId, &'a [Lit], &'a BigDecimal);

impl Objective {
    pub(crate) fn push(&mut self, item: ItemId, clause: &[Lit], weight: BigDecimal) {
        self.clauses.push(clause.iter().copied());
        self.terms.push((item, weight));
    }

    pub(crate) fn cnf(&self) -> &Cnf {
        &self.clauses
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = SoftClause<'_>> {
        let terms = self.terms.iter().zip(self.clauses.clauses());
        terms.map(|((item, weight), clause)| (*item, clause, weight))
    }

    /// `None` for an item that is no soft clause.
    pub(super) fn weight(&self, item: ItemId) -> Option<&BigDecimal> {
        Some(&self.terms[self.terms.binary_search_by_key(&item, |term| term.0).ok()?].1)
    }

    pub(crate) fn restricted(&self, is_kept: impl Fn(ItemId) -> bool) -> Objective {
        let mut kept = Objective::default();
        for (item, clause, weight) in self.iter().filter(|soft| is_kept(soft.0)) {
            kept.push(item, clause, weight.clone());
        }
        kept
    }
}

/// `37` or `-0.25`, with no exponent and no trailing zeros.
pub(crate) fn cost_text(cost: &BigDecimal) -> String {
    cost.normalized().to_plain_string()
}
