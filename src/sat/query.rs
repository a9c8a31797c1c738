//! A problem with its assumptions, and the worker that answers requests about it.

use std::borrow::Cow;
use std::sync::Arc;

use super::wire::{self, Input};
use super::{Decision, Worker, WorkerRequest};
use crate::logic::{Answer, Budget, Cnf, Interrupt, Lit, Model, Problem};

/// The first request starts a worker, and later ones find the problem already loaded.
#[derive(Default)]
pub struct Query {
    pub problem: Arc<Problem>,
    pins: Vec<Lit>,
    given: Cnf,
    worker: Option<Worker>,
    is_resumable: bool,
    /// The request that the worker was left with after an interrupt.
    unanswered: Option<Vec<u8>>,
}

impl Query {
    pub fn new(problem: impl Into<Arc<Problem>>) -> Query {
        Query { problem: problem.into(), ..Query::default() }
    }

    /// Loads the problem into a worker that was started while the problem was being made.
    pub(crate) fn answered_by(self, worker: Worker) -> Query {
        Query { worker: Some(worker.load(&self.input())), ..self }
    }

    /// Ends the worker, and lets the caller go on while it goes.
    pub(crate) fn abandon(self) {
        self.worker.into_iter().for_each(Worker::abandon);
    }

    /// Assumes these literals too. They can be parts of a core.
    pub fn pinned(self, pins: &[Lit]) -> Query {
        Query { pins: pins.to_vec(), worker: None, ..self }
    }

    /// Assumes this clause too, as background.
    pub(crate) fn given(mut self, clause: impl IntoIterator<Item = Lit>) -> Query {
        self.given.push(clause);
        Query { worker: None, ..self }
    }

    /// Lets the worker go on when a budget ends. The same request then takes up the wait for its
    /// reply, and any other waits until the worker is free.
    pub(crate) fn resumable(self) -> Query {
        Query { is_resumable: true, ..self }
    }

    pub(crate) fn pins(&self) -> &[Lit] {
        &self.pins
    }

    /// The given clauses, and the pins as units.
    pub(crate) fn assumptions(&self) -> Cnf {
        self.given.clauses().chain(self.pins.chunks(1)).collect()
    }

    /// Blocks until the final reply, and gives `partial` those before it. After an interrupt the
    /// worker is ended, unless the query is resumable, and the next request starts a new one.
    pub(crate) fn ask<R: WorkerRequest>(
        &mut self,
        request: &R,
        budget: &Budget,
        partial: impl FnMut(R::Reply),
    ) -> Result<R::Reply, Interrupt> {
        let mut worker = match self.worker.take() {
            Some(worker) => worker,
            None => {
                self.unanswered = None;
                self.start(budget)?
            }
        };
        let reply = self.send(&mut worker, request, budget);
        let reply = reply.and_then(|()| worker.final_reply(budget, partial));
        match reply {
            Ok(_) => (self.worker, self.unanswered) = (Some(worker), None),
            Err(Interrupt::Cancelled | Interrupt::Timeout(_)) if self.is_resumable => {
                self.worker = Some(worker)
            }
            Err(Interrupt::Cancelled) => worker.abandon(),
            Err(_) => {}
        }
        reply
    }

    fn send(
        &mut self,
        worker: &mut Worker,
        request: &impl WorkerRequest,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let frame = self.is_resumable.then(|| wire::encode_request(request));
        if self.unanswered.is_some() {
            if self.unanswered == frame {
                return Ok(());
            }
            // Any reply can be read as an empty one, since the bytes after it are ignored.
            worker.final_reply::<()>(budget, drop)?;
        }
        worker.send(request);
        self.unanswered = frame;
        Ok(())
    }

    /// Asks for a verdict, and checks the model that comes with it.
    pub(crate) fn decide(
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

    pub(crate) fn check(&self, model: &Model, subject: &str) -> Result<(), Interrupt> {
        model.check(&self.problem.cnf, subject)?;
        let refusal = |_| Interrupt::Other(format!("{subject} does not satisfy the assumptions"));
        model.check(&self.assumptions(), subject).map_err(refusal)
    }

    /// A worker of the caller's own, with the problem loaded.
    pub(crate) fn start(&self, budget: &Budget) -> Result<Worker, Interrupt> {
        Ok(Worker::start(budget)?.load(&self.input()))
    }

    fn input(&self) -> Input<'_> {
        let problem = &self.problem;
        let is_grouped = problem.origins.is_some() || problem.declared_groups.is_some();
        let groups = is_grouped.then(|| problem.cnf.ids().map(|id| problem.group(id)).collect());
        let (cnf, given) = (Cow::Borrowed(&problem.cnf), Cow::Borrowed(&self.given));
        Input { cnf, groups, pins: self.pins.clone(), given }
    }
}
