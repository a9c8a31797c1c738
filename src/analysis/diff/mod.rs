//! Whether every solution of one clause set is a solution of another, over the variables that they
//! share. Each side's other variables, its *helpers*, may take any values.
//!
//! The side whose solutions are asked about is the *premises*, and the other the *goal*. A goal says
//! "for each of my blocks, some values of its helpers satisfy it", so each block is one question to a
//! solver that holds the premises. `search.rs` asks those that `side.rs` and `counts.rs` leave open.

mod broken;
mod circuit;
mod counts;
mod order;
mod search;
mod side;

use std::thread;

use parking_lot::Mutex;
use serde::{Deserialize, Serialize};
use side::Side;

use super::backbone;
use super::verdict::{Plan, decide};
use crate::logic::{Budget, ClauseId, Cnf, Interrupt, Model, Problem};
use crate::sat::{Query, WorkerRequest, WorkerState};

/// Two clause sets over dense variables, of which the first are the shared ones. Helpers that have the
/// same number on both sides are guessed to mean the same, but no answer depends on that.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Sides {
    pub cnfs: [Cnf; 2],
    pub shared: usize,
}

/// Whether all solutions of one side are solutions of the other.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Inclusion {
    /// It is vacuous where this side is known to have no solution.
    Holds {
        is_vacuous: bool,
    },
    Fails(Witness),
    /// With the first clauses of the other side that are not proved yet, as far as those are known.
    Open(Vec<ClauseId>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Witness {
    /// A model of this side, with its helpers.
    pub model: Model,
    /// Clauses of the other side that cannot all hold with the model's shared values.
    pub broken: Vec<ClauseId>,
    /// Whether they only fail together. Otherwise each of them is false.
    pub fail_together: bool,
}

impl Sides {
    /// Settles the inclusion of the first side in the second, and with `is_two_way` also the reverse.
    /// What is not settled at the interrupt, or was not asked, is open.
    pub(crate) fn inclusions(
        &self,
        is_two_way: bool,
        budget: &Budget,
    ) -> ([Inclusion; 2], Option<Interrupt>) {
        let mut found = [0, 1].map(|_| Inclusion::Open(Vec::new()));
        let sides = Sides { cnfs: self.cnfs.clone(), shared: self.shared };
        let (mut query, mut fault) = (Query::default(), None);
        let ending = query.ask(&Include { sides, is_two_way }, budget, |news| {
            let Some((side, inclusion)) = news else { return };
            match &inclusion {
                Inclusion::Fails(witness)
                    if let Err(reason) = witness.model.check(&self.cnfs[side], "the witness") =>
                {
                    fault = Some(reason)
                }
                _ => found[side] = inclusion,
            }
        });
        query.abandon();
        (found, fault.or(ending.err()))
    }

    /// The shared literals that hold in every solution of a side, or `None` if it has no solution.
    /// `model` is one of them, if one is known.
    pub(crate) fn forced(
        &self,
        side: usize,
        model: Option<&Model>,
        budget: &Budget,
    ) -> Result<Option<Model>, Interrupt> {
        let cnf = self.cnfs[side].clone();
        let internal = cnf.vars().into_iter().filter(|var| var.index() >= self.shared).collect();
        let mut query = Query::new(Problem { internal, ..cnf.into() });
        let model = match model {
            Some(model) => Some(model.clone()),
            None => decide(&mut query, Plan::default(), budget).answer.into_model()?,
        };
        let forced = model.map(|model| backbone::find(&mut query, &model, budget)).transpose();
        query.abandon();
        forced
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Include {
    sides: Sides,
    is_two_way: bool,
}

impl WorkerRequest for Include {
    /// All news comes in partial replies, each with the side that it is about.
    type Reply = Option<(usize, Inclusion)>;

    /// Each direction has a thread, so that a hard one does not keep the other from being proved.
    fn run(self, _: &mut WorkerState) -> Result<Self::Reply, String> {
        let Sides { cnfs, shared } = &self.sides;
        let sides = cnfs.each_ref().map(|cnf| Side::new(cnf, *shared));
        let output = Mutex::new(());
        let settle = |side: usize| {
            search::settle(&sides[side], &sides[1 - side], &|inclusion| {
                let _turn = output.lock();
                Include::send_partial(Some((side, inclusion)));
            })
        };
        thread::scope(|scope| {
            let start = || thread::Builder::new().spawn_scoped(scope, || settle(1));
            let reverse = self.is_two_way.then(start).transpose();
            let reverse =
                reverse.map_err(|error| format!("no thread could be started: {error}"))?;
            settle(0)?;
            reverse
                .map_or(Ok(()), |it| it.join().unwrap_or_else(|it| std::panic::resume_unwind(it)))
        })?;
        Ok(None)
    }
}
