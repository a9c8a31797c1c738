//! The look-ahead engine as a member of the portfolio.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::engines::{self, Engine, Status};
use crate::logic::{Answer, Budget, Cancel, EventSink, Problem, Var};
use crate::sat::{Decision, Instance};

const NAME: &str = "lookahead";
/// Look-ahead does not finish random problems above this size, and loses on structured ones.
const MAX_VARIABLES: usize = 700;
const MAX_CLAUSES: usize = 20_000;
/// Up to this many variables it refutes a random problem within seconds, while local search finds any
/// model at once. So its turns are then [`LARGE_SHARE`] times as long as those of the others.
const FEW_VARIABLES: usize = 400;
const LARGE_SHARE: u32 = 15;

pub(super) struct Lookahead<'a> {
    instance: &'a Instance,
    engine: Box<dyn Engine>,
}

impl Lookahead<'_> {
    pub(super) fn suiting(instance: &Instance) -> Option<Lookahead<'_>> {
        if instance.var_count() > MAX_VARIABLES || instance.cnf.len() > MAX_CLAUSES {
            return None;
        }
        let engine = engines::start(NAME, Arc::new(Problem::from(instance.cnf.clone())), &[]);
        Some(Lookahead { instance, engine: engine.expect("the defaults are valid") })
    }

    /// `others` is how long the other methods have just had.
    pub(super) fn take_turn(&mut self, others: Duration, stop: &Cancel) -> Option<Decision> {
        let var_count = self.instance.var_count();
        let end =
            Instant::now() + others * if var_count <= FEW_VARIABLES { LARGE_SHARE } else { 1 };
        let budget = Budget::new(None, stop.clone());
        while !stop.is_cancelled() && Instant::now() < end {
            let values = match self.engine.step(&mut EventSink::discarding(), &budget) {
                Status::Running => continue,
                Status::Done(Answer::Unsat) => None,
                Status::Done(Answer::Sat(model)) => {
                    let vars = (0..var_count).map(Var::from_index);
                    Some(vars.map(|var| model.is_true(var.positive())).collect())
                }
                _ => return None,
            };
            return Some(self.instance.decision(values, NAME, &self.engine.stats()));
        }
        None
    }
}
