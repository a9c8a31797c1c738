//! An instance whose groups have weights, and the best model of it so far.

use crate::logic::{ClauseId, GroupId, Part};
use crate::sat::Instance;

pub(super) struct Weighted<'a> {
    pub instance: &'a Instance,
    /// Each group with its clauses. The background and the pins are hard.
    pub soft: Vec<(Part, Vec<ClauseId>)>,
    /// For each of `soft`, and above 0.
    pub weights: Vec<u128>,
    /// Only models that cost less than this are of interest.
    pub upper_bound: u128,
    /// A value for each variable, in a model that costs `upper_bound`.
    pub best: Option<Vec<bool>>,
}

impl<'a> Weighted<'a> {
    pub(super) fn new(instance: &'a Instance, weight: impl Fn(GroupId) -> u128) -> Weighted<'a> {
        let soft = instance.members(|part| part.group().is_some());
        let weights = soft.iter().filter_map(|(part, _)| part.group()).map(weight).collect();
        Weighted { instance, soft, weights, upper_bound: u128::MAX, best: None }
    }

    /// The places in `soft` of the groups that `values` violate.
    pub(super) fn violated(&self, values: &[bool]) -> impl Iterator<Item = usize> {
        (0..self.soft.len()).filter(|&index| !self.instance.holds(&self.soft[index].1, values))
    }

    /// Keeps this model of the hard clauses if it is the best so far.
    pub(super) fn offer(&mut self, values: Vec<bool>) {
        let cost = self.violated(&values).map(|index| self.weights[index]).sum();
        if cost < self.upper_bound {
            (self.upper_bound, self.best) = (cost, Some(values));
        }
    }
}
