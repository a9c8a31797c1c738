//! One piece's search, in steps of bounded length. Cores raise the lower bound, and local search
//! lowers the upper one. Their shares follow counts of work and not the clock, so that a file always
//! gets the same model.

use super::oll::Oll;
use super::weighted::Weighted;
use super::{elimination, local_search};
use crate::logic::{GroupId, Model};
use crate::sat::Instance;

/// Local search gets this many visits to clauses for each propagation, which costs far more.
const VISITS_PER_PROPAGATION: u64 = 2;
/// A turn has at least this many visits, and this many for each literal, to be worth its set-up.
const LEAST_VISITS: (u64, u64) = (200_000, 10);
/// With fewer soft groups than this, cores are quick enough however many there are.
const LEAST_FOR_ELIMINATION: usize = 256;

pub(crate) struct OptimumSearch<'a> {
    weighted: Weighted<'a>,
    /// The lower bound that elimination has given.
    floor: u128,
    /// It starts at the first step, which elimination may have spared.
    oll: Option<Oll>,
    /// The visits that local search has had, and the number of its turns.
    local_effort: (u64, u64),
}

impl<'a> OptimumSearch<'a> {
    pub(crate) fn new(
        instance: &'a Instance,
        weight: impl Fn(GroupId) -> u128,
    ) -> OptimumSearch<'a> {
        let mut weighted = Weighted::new(instance, weight);
        let is_long = weighted.soft.len() >= LEAST_FOR_ELIMINATION;
        let floor = is_long.then(|| elimination::lower_bound(&mut weighted)).flatten().unwrap_or(0);
        OptimumSearch { weighted, floor, oll: None, local_effort: (0, 0) }
    }

    /// Looks only for models that cost less than this.
    pub(crate) fn below(mut self, cost: u128) -> OptimumSearch<'a> {
        if cost <= self.weighted.upper_bound {
            (self.weighted.upper_bound, self.weighted.best) = (cost, None);
        }
        self
    }

    pub(crate) fn step(&mut self) {
        let oll = self.oll.get_or_insert_with(|| Oll::new(&self.weighted));
        let (spent, turns) = self.local_effort;
        let visits = oll.statistic("propagations") * VISITS_PER_PROPAGATION - spent;
        let least =
            LEAST_VISITS.0 + LEAST_VISITS.1 * self.weighted.instance.cnf.literals().len() as u64;
        if visits >= least + spent / 8 && self.weighted.best.is_some() {
            local_search::improve(&mut self.weighted, visits, turns);
            self.local_effort = (spent + visits, turns + 1);
        } else {
            oll.step(&mut self.weighted);
        }
    }

    /// Then the model is optimal, or else there is none.
    pub(crate) fn is_finished(&self) -> bool {
        self.lower_bound() == self.weighted.upper_bound
    }

    pub(super) fn lower_bound(&self) -> u128 {
        let by_cores = self.oll.as_ref().map_or(0, |oll| oll.lower_bound);
        by_cores.max(self.floor).min(self.weighted.upper_bound)
    }

    pub(super) fn conflicts(&self) -> u64 {
        self.oll.as_ref().map_or(0, |oll| oll.statistic("conflicts"))
    }

    pub(super) fn model_cost(&self) -> Option<u128> {
        self.weighted.best.as_ref().map(|_| self.weighted.upper_bound)
    }

    /// The best model so far, in the problem's own numbers.
    pub(super) fn model(&self) -> Option<Model> {
        self.weighted.best.as_ref().map(|values| self.weighted.instance.numbering.model(values))
    }

    /// The groups that the best model violates.
    pub(crate) fn violated(&self) -> Option<Vec<GroupId>> {
        let violated = self.weighted.violated(self.weighted.best.as_ref()?);
        Some(violated.filter_map(|index| self.weighted.soft[index].0.group()).collect())
    }
}
