//! Conflict analysis, one resolution at a time.
//!
//! Every literal of the clause in hand is false, so the clause is kept as the positions of the
//! assignments that make it false. In the implication graph these have an edge across the cut, and
//! the assignments that were resolved on lie beyond it, with the conflict.

use std::collections::BTreeSet;

use super::rules::{Rules, Scheme};
use super::trail::Trail;
use crate::logic::{Clause, ClauseId, Lit};

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Resolves with the reason of the assignment at this position.
    Resolve(usize),
    /// Resolves with a reason that brings in nothing new, so that the clause gets shorter.
    Minimize(usize),
    /// Drops the literals that are false at level 0, and so in every model.
    DropFixed,
}

impl Step {
    pub(super) fn pivot(self) -> Option<usize> {
        match self {
            Step::Resolve(position) | Step::Minimize(position) => Some(position),
            Step::DropFixed => None,
        }
    }
}

#[derive(Clone)]
pub(super) struct Analysis {
    pub conflict: ClauseId,
    pub positions: BTreeSet<usize>,
    pub steps: Vec<Step>,
    rules: Rules,
}

impl Analysis {
    pub(super) fn new(conflict: ClauseId, trail: &Trail, rules: Rules) -> Analysis {
        let positions = trail.falsifiers(conflict).collect();
        Analysis { conflict, positions, steps: Vec::new(), rules }
    }

    /// `None` when the clause is the one to learn.
    pub(super) fn next_step(&self, trail: &Trail) -> Option<Step> {
        if trail.level() == 0 {
            return None;
        }
        let fixed = trail.positions_of_level(0);
        // A reason holds only earlier literals, so those after the last pivot are settled.
        let unsettled = self.steps.last().map_or(Some(trail.len()), |step| step.pivot())?;
        let mut latest_first = self.positions.range(fixed.end..unsettled).rev();
        let drops_fixed = self.rules.minimizes || self.rules.scheme == Scheme::Decisions;
        latest_first.find_map(|&position| self.step_on(position, trail)).or_else(|| {
            (drops_fixed && self.positions.range(fixed).next().is_some()).then_some(Step::DropFixed)
        })
    }

    fn step_on(&self, position: usize, trail: &Trail) -> Option<Step> {
        trail.reason_at(position)?;
        let current = trail.positions_of_level(trail.level());
        if self.rules.scheme == Scheme::Decisions {
            Some(Step::Resolve(position))
        } else if current.contains(&position) {
            let has_company = self.positions.range(current.start..position).next().is_some();
            has_company.then_some(Step::Resolve(position))
        } else {
            let is_covered =
                |parent| self.positions.contains(&parent) || trail.level_at(parent) == 0;
            (self.rules.minimizes && trail.parents(position).all(is_covered))
                .then_some(Step::Minimize(position))
        }
    }

    pub(super) fn take(&mut self, step: Step, trail: &Trail) {
        match step.pivot() {
            Some(pivot) => {
                self.positions.remove(&pivot);
                self.positions.extend(trail.parents(pivot));
            }
            None => self.positions.retain(|&position| trail.level_at(position) > 0),
        }
        self.steps.push(step);
    }

    /// The analysis of this conflict as it was before its first step.
    pub(super) fn rewound(&self, trail: &Trail) -> Analysis {
        Analysis::new(self.conflict, trail, self.rules)
    }

    pub(super) fn finished(mut self, trail: &Trail) -> Analysis {
        while let Some(step) = self.next_step(trail) {
            self.take(step, trail);
        }
        self
    }

    /// The position of the first unique implication point, whichever scheme is in use: the last
    /// assignment that lies on every path from the latest decision to the conflict.
    pub(super) fn first_uip(&self, trail: &Trail) -> Option<usize> {
        let rules = Rules { scheme: Scheme::FirstUip, minimizes: false, ..self.rules };
        let analysis = Analysis::new(self.conflict, trail, rules).finished(trail);
        analysis.positions.last().copied().filter(|_| trail.level() > 0)
    }

    pub(super) fn pivots(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().filter_map(|step| step.pivot())
    }

    /// Earliest literal first, so the one that a learned clause propagates is its last.
    pub(super) fn clause(&self, trail: &Trail) -> Clause {
        self.positions.iter().map(|&position| !trail.lit_at(position)).collect()
    }

    /// The clause's literals of the conflict's level.
    pub(super) fn current_literals(&self, trail: &Trail) -> Vec<Lit> {
        let current = self.positions.range(trail.positions_of_level(trail.level()));
        current.map(|&position| !trail.lit_at(position)).collect()
    }

    /// The clause's second highest level, or 0 if it has one literal.
    pub(super) fn backjump_level(&self, trail: &Trail) -> usize {
        self.positions.iter().nth_back(1).map_or(0, |&position| trail.level_at(position))
    }
}
