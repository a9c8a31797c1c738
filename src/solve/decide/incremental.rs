//! One CaDiCaL that answers many related questions, and keeps what it learns between them.

use super::wire::{Job, Query, Reply};
use super::{Question, Worker, out_of_turn};
use crate::logic::{Budget, Cnf, Interrupt, Lit, Model, Problem};

pub struct Incremental {
    worker: Worker,
    unsent: Cnf,
}

impl Incremental {
    pub fn new(budget: &Budget) -> Result<Incremental, Interrupt> {
        let worker = Question::new(&Problem::default()).start(Job::Converse, budget)?;
        Ok(Incremental { worker, unsent: Cnf::new() })
    }

    /// Variable numbers may be sparse.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.unsent.push(clause);
    }

    /// A model over every variable seen so far, or else the assumptions that clash. After an
    /// interrupt, the solver must not be asked again.
    pub fn solve(
        &mut self,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Result<Model, Vec<Lit>>, Interrupt> {
        let clauses = std::mem::take(&mut self.unsent);
        self.worker.send(&Query { clauses, assumptions: assumptions.to_vec() });
        match self.worker.next_reply(budget)? {
            Reply::Decided { model: Some(model), .. } => Ok(Ok(model)),
            Reply::Clash(assumptions) => Ok(Err(assumptions)),
            _ => Err(out_of_turn()),
        }
    }
}
