//! A problem with its assumptions, and the worker that answers requests about it.

use std::borrow::Cow;
use std::sync::Arc;

use super::wire::Input;
use super::{Decision, Worker, WorkerRequest};
use crate::logic::{Answer, Budget, Cnf, Interrupt, Lit, Model, Problem};

/// The first request starts a worker, and later ones find the problem already loaded.
#[derive(Default)]
pub struct Query {
    pub problem: Arc<Problem>,
    pins: Vec<Lit>,
    given: Cnf,
    worker: Option<Worker>,
}

impl Query {
    pub fn new(problem: impl Into<Arc<Problem>>) -> Query {
        Query { problem: problem.into(), ..Query::default() }
    }

    /// Assumes these literals too. They can be parts of a core.
    pub fn pinned(self, pins: &[Lit]) -> Query {
        Query { pins: pins.to_vec(), worker: None, ..self }
    }

    /// Assumes this clause too, as background.
    pub fn given(mut self, clause: impl IntoIterator<Item = Lit>) -> Query {
        self.given.push(clause);
        Query { worker: None, ..self }
    }

    /// Blocks until the final reply, and gives `partial` those before it. After an interrupt the
    /// worker is ended, and the next request starts a new one.
    pub fn ask<R: WorkerRequest>(
        &mut self,
        request: &R,
        budget: &Budget,
        mut partial: impl FnMut(R::Reply),
    ) -> Result<R::Reply, Interrupt> {
        let mut worker = self.worker.take().map_or_else(|| self.start(budget), Ok)?;
        worker.send(request);
        loop {
            match worker.receive::<R>(budget)? {
                (reply, false) => partial(reply),
                (reply, true) => {
                    self.worker = Some(worker);
                    return Ok(reply);
                }
            }
        }
    }

    /// Asks for a verdict, and checks the model that comes with it.
    pub fn decide(
        &mut self,
        request: &impl WorkerRequest<Reply = Decision>,
        budget: &Budget,
    ) -> Decision {
        let checked = self.ask(request, budget, drop).and_then(|decision| {
            if let Answer::Sat(model) = &decision.answer {
                self.check(model, &format!("the model from {}", decision.by))?;
            }
            Ok(decision)
        });
        checked.unwrap_or_else(Decision::from)
    }

    pub fn check(&self, model: &Model, subject: &str) -> Result<(), Interrupt> {
        model.check(&self.problem.cnf, subject)?;
        let assumptions: Cnf = self.given.clauses().chain(self.pins.chunks(1)).collect();
        let refusal = |_| Interrupt::Other(format!("{subject} does not satisfy the assumptions"));
        model.check(&assumptions, subject).map_err(refusal)
    }

    /// A worker of the caller's own, with the problem loaded.
    pub fn start(&self, budget: &Budget) -> Result<Worker, Interrupt> {
        let problem = &self.problem;
        let is_grouped = problem.origins.is_some() || problem.declared_groups.is_some();
        let groups = is_grouped.then(|| problem.cnf.ids().map(|id| problem.group(id)).collect());
        let (cnf, given) = (Cow::Borrowed(&problem.cnf), Cow::Borrowed(&self.given));
        Worker::start(&Input { cnf, groups, pins: self.pins.clone(), given }, budget)
    }
}
