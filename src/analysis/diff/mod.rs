//! Whether every solution of one clause set is a solution of another, over the variables that they
//! share. Each side's other variables, its *helpers*, may take any values.
//!
//! The side whose solutions are asked about is the *premises*, and the other the *goal*. A goal says
//! "for each of my blocks, some values of its helpers satisfy it", so each block is one question to a
//! solver that holds the premises. `search.rs` asks those that `side.rs` and `counts.rs` leave open.

mod broken;
mod circuit;
mod counts;
mod inclusion;
mod order;
mod search;
mod side;
mod twins;

use std::sync::Arc;
use std::thread;

pub(crate) use inclusion::{Inclusion, Witness};
use parking_lot::Mutex;
use serde::{Deserialize, Serialize};
use side::Side;

use super::backbone::{self, Known};
use super::verdict::{Plan, decide};
use crate::logic::{Budget, Cnf, Interrupt, Model, Problem};
use crate::sat::{Query, WorkerRequest, WorkerState};

/// Two clause sets over dense variables, of which the first are the shared ones.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Sides {
    pub cnfs: [Cnf; 2],
    pub shared: usize,
}

impl Sides {
    /// Settles the inclusion of the first side in the second, and with `is_two_way` also the reverse.
    /// What is not settled at the interrupt, or was not asked, is open.
    pub(crate) fn inclusions(
        self: &Arc<Self>,
        is_two_way: bool,
        budget: &Budget,
    ) -> ([Inclusion; 2], Option<Interrupt>) {
        let mut found = [0, 1].map(|_| Inclusion::Open(Vec::new()));
        let (mut query, mut fault) = (Query::default(), None);
        let ending = query.ask(&Include { sides: self.clone(), is_two_way }, budget, |news| {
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

    /// For each side, the shared literals that hold in all its solutions; `None` if one has no solution.
    pub(crate) fn forced(
        &self,
        inclusions: &[Inclusion; 2],
        budget: &Budget,
    ) -> Result<Option<[Model; 2]>, Interrupt> {
        // What the side with more solutions forces, the other forces too. And the models that have shown
        // a variable of the first to be free mostly show that of the second.
        let first = usize::from(matches!(inclusions[0], Inclusion::Holds { .. }));
        let (mut forced, mut known) = (<[Model; 2]>::default(), Known::default());
        for side in [first, 1 - first] {
            let cnf = self.cnfs[side].clone();
            let internal =
                cnf.vars().into_iter().filter(|var| var.index() >= self.shared).collect();
            let mut query = Query::new(Problem { internal, ..cnf.into() });
            let model = match &inclusions[side] {
                Inclusion::Fails(witness) => Some(witness.model.clone()),
                _ => decide(&mut query, Plan::default(), budget).answer.into_model()?,
            };
            let Some(model) = model else { return Ok(None) };
            let (own, witnesses) = backbone::update(&mut query, &model, known, budget)?;
            query.abandon();
            let is_implied = matches!(inclusions[1 - side], Inclusion::Holds { .. });
            known = Known {
                forced: if is_implied { own.clone() } else { Model::default() },
                witnesses: vec![witnesses],
            };
            forced[side] = own;
        }
        Ok(Some(forced))
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Include {
    sides: Arc<Sides>,
    is_two_way: bool,
}

impl WorkerRequest for Include {
    /// All news comes in partial replies, each with the side that it is about.
    type Reply = Option<(usize, Inclusion)>;

    /// Each direction has a thread, so that a hard one does not keep the other from being proved.
    fn run(self, _: &mut WorkerState) -> Result<Self::Reply, String> {
        let Sides { cnfs, shared } = &*self.sides;
        let sides = Side::both(cnfs, *shared);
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
