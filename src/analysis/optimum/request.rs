//! The worker's side: independent pieces take turns, and their bounds add up.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::search::OptimumSearch;
use crate::logic::{GroupId, Model};
use crate::sat::{WorkerRequest, WorkerState, independent_pieces};

/// A piece of up to this many clauses is searched at once, for up to this many conflicts. That keeps
/// few solvers in memory when there are thousands of pieces.
const SMALL: (usize, u64) = (1000, 1000);
/// The parent checks each model against the whole file, so reports are this far apart per literal.
const PAUSE_PER_LITERAL: Duration = Duration::from_nanos(200);

#[derive(Serialize, Deserialize)]
pub(crate) struct Optimize {
    /// By group, or `None` where each weighs 1.
    pub weights: Option<Vec<u128>>,
}

/// A final reply with no model at or before it means that there is none.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Bounds {
    pub lower: u128,
    /// Absent unless it is better than the last one.
    pub model: Option<Model>,
}

impl WorkerRequest for Optimize {
    type Reply = Bounds;

    fn run(self, WorkerState { instance, .. }: &mut WorkerState) -> Result<Bounds, String> {
        let weight = |group: GroupId| self.weights.as_ref().map_or(1, |weights| weights[group.0]);
        let pieces = independent_pieces(instance);
        let mut progress = Progress::default();
        for (index, piece) in pieces.iter().enumerate() {
            let mut search = OptimumSearch::new(piece, weight);
            let is_small = index + 1 < pieces.len() && piece.cnf.len() <= SMALL.0;
            while !search.is_finished()
                && (search.model_cost().is_none() || is_small && search.conflicts() < SMALL.1)
            {
                search.step();
            }
            if search.model_cost().is_none() {
                return Ok(Bounds::default());
            }
            progress.put(search);
        }
        let pause = PAUSE_PER_LITERAL * instance.cnf.literals().len() as u32;
        let mut due = Instant::now();
        while !progress.open.is_empty() {
            if Instant::now() >= due {
                progress.news().into_iter().for_each(Optimize::send_partial);
                due = Instant::now() + pause;
            }
            let mut search = progress.open.pop_front().expect("there is an open piece");
            search.step();
            progress.put(search);
        }
        let lower = progress.finished_cost;
        Ok(progress.news().unwrap_or(Bounds { lower, model: None }))
    }
}

#[derive(Default)]
struct Progress<'a> {
    open: VecDeque<OptimumSearch<'a>>,
    finished_models: Vec<Model>,
    finished_cost: u128,
    /// The lower bound and the cost that the parent knows.
    reported: Option<(u128, u128)>,
}

impl<'a> Progress<'a> {
    /// The search has a model.
    fn put(&mut self, search: OptimumSearch<'a>) {
        if search.is_finished() {
            self.finished_cost += search.lower_bound();
            self.finished_models.extend(search.model());
        } else {
            self.open.push_back(search);
        }
    }

    fn news(&mut self) -> Option<Bounds> {
        let lower =
            self.finished_cost + self.open.iter().map(OptimumSearch::lower_bound).sum::<u128>();
        let cost = self.finished_cost
            + self.open.iter().filter_map(OptimumSearch::model_cost).sum::<u128>();
        let before = self.reported.replace((lower, cost));
        let model = before.is_none_or(|(_, old)| cost < old).then(|| {
            let open: Vec<Model> = self.open.iter().filter_map(OptimumSearch::model).collect();
            self.finished_models.iter().chain(&open).flat_map(Model::literals).copied().collect()
        });
        (before != self.reported).then_some(Bounds { lower, model })
    }
}
