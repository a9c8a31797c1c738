//! Keeps the verdict of one document up to date, a task at a time. The caller decides
//! when and on which thread each task runs.

mod tasks;

use std::sync::Arc;

use crate::analysis::document::cache::VerdictCache;
use crate::analysis::document::pins::Pins;
use crate::analysis::document::{Options, State, Task, Verdict, goals};
use crate::logic::{Answer, Budget, Cancel, Interrupt, Var};
use crate::sat::Query;
use crate::syntax::Document;

/// What a user can ask of the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Do whatever is unfinished, with no time limit.
    KeepGoing,
    /// Solve with nothing reused, and with no time limit.
    Afresh,
    Stop,
    /// `None` unpins.
    Pin(Var, Option<bool>),
    ClearPins,
    NextModel,
    WriteProof,
}

/// Something to pass on while a task runs.
pub enum Update<'a> {
    Verdict(&'a Verdict),
    Message(String),
}

pub struct Analysis {
    document: Document,
    options: Options,
    verdict: Verdict,
    cache: VerdictCache,
    pins: Pins,
    /// The user has lifted the time limit, until the next edit.
    is_unlimited: bool,
    models_wanted: usize,
    /// The query that has just been refuted, whose worker holds the proof.
    refutation: Option<Query>,
}

impl Analysis {
    pub fn new(document: Document, options: Options) -> Analysis {
        let mut analysis = Analysis {
            document: document.clone(),
            options: options.clone(),
            verdict: Verdict::default(),
            cache: VerdictCache::default(),
            pins: Pins::default(),
            is_unlimited: false,
            models_wanted: 0,
            refutation: None,
        };
        analysis.revise(document, options);
        analysis
    }

    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The limits for one task. The clock starts now.
    pub fn budget(&self, cancel: &Cancel) -> Budget {
        let time = (!self.is_unlimited).then_some(self.options.timeout);
        Budget::new(time, cancel.clone()).with_memory(self.options.memory_limit)
    }

    pub fn is_unlimited(&self) -> bool {
        self.is_unlimited
    }

    /// Turns to a new text or new settings, and reuses what it can. It starts no solver.
    pub fn revise(&mut self, document: Document, options: Options) {
        self.cache.store(&std::mem::take(&mut self.verdict));
        if options.solver != self.options.solver {
            self.cache = VerdictCache::default();
        }
        (self.document, self.options, self.is_unlimited) = (document, options, false);
        match self.document.problem() {
            Ok(problem) => self.verdict.problem = Arc::new(problem),
            Err(reason) => self.verdict.state = State::Absent(reason),
        }
        self.restart();
    }

    fn restart(&mut self) {
        (self.models_wanted, self.refutation) = (0, None);
        let Analysis { document, options, verdict, .. } = self;
        if matches!(verdict.state, State::Absent(_)) {
            return;
        }
        self.cache.store(verdict);
        verdict.pins = self.pins.literals(document, &verdict.problem);
        verdict.goals = goals(document, &verdict.pins);
        verdict.state = match options.solve || self.is_unlimited {
            true => (self.cache.look_up(document, &verdict.problem, &verdict.pins, options))
                .unwrap_or(State::Solving),
            false => State::Unasked,
        };
    }

    pub fn request(&mut self, request: Request) {
        match request {
            Request::KeepGoing => self.keep_going(),
            Request::Afresh if matches!(self.verdict.state, State::Absent(_)) => {}
            Request::Afresh => {
                (self.cache, self.verdict.state) = (VerdictCache::default(), State::Solving);
                self.is_unlimited = true;
                self.restart();
            }
            Request::Stop => self.give_up(&Interrupt::Cancelled),
            Request::NextModel => self.models_wanted += 1,
            Request::Pin(var, value) => {
                self.pins.set(&self.document, var, value);
                self.restart();
            }
            // A proof is a solve of its own, which leaves the verdict as it is.
            Request::WriteProof => {}
            Request::ClearPins => {
                self.pins = Pins::default();
                self.restart();
            }
        }
    }

    fn keep_going(&mut self) {
        self.is_unlimited = true;
        for goal in &mut self.verdict.goals {
            goal.answer.take_if(|answer| matches!(answer, Answer::Unknown(_)));
        }
        match &mut self.verdict.state {
            State::Unasked | State::Unknown(_) => self.verdict.state = State::Solving,
            State::Sat(satisfied) => satisfied.forced.retry(),
            State::Unsat(refuted) => {
                refuted.core.retry();
                refuted.shrinking.retry();
            }
            State::Solving | State::Absent(_) => {}
        }
    }

    /// Ends all work that is due, for this reason.
    pub fn give_up(&mut self, reason: &Interrupt) {
        (self.models_wanted, self.refutation) = (0, None);
        while let Some(task) = self.verdict.due() {
            self.fail(task, reason.clone());
        }
    }

    pub fn due(&self) -> Option<Task> {
        let wants_model = self.models_wanted > 0 && self.verdict.has_model();
        if wants_model { Some(Task::NextModel) } else { self.verdict.due() }
    }

    /// Does everything that is due, on this thread.
    pub fn finish(&mut self, cancel: &Cancel) {
        while let Some(task) = self.due() {
            self.perform(task, &self.budget(cancel), &mut |_| {});
            if cancel.is_cancelled() {
                self.give_up(&Interrupt::Cancelled);
            }
        }
    }
}

/// The verdict with its goals and the proof's core, and a minimal core if the options ask for one.
/// It blocks until all of that is done or has run out of time.
pub fn decide(document: &Document, options: Options, cancel: Cancel) -> Verdict {
    let mut analysis = Analysis::new(document.clone(), options);
    analysis.finish(&cancel);
    analysis.verdict
}
