//! Finding out about one document across its versions, a task at a time. Whoever drives it decides
//! when and on which thread each task runs.

mod tasks;

use std::sync::Arc;

use super::memory::Memory;
use super::pins::Pins;
use super::{State, Verdict, claims};
use crate::ide::Settings;
use crate::logic::{Cancel, Interrupt, Var};
use crate::solve::decide::Decision;
use crate::solve::engine::Answer;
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Decide,
    Core,
    /// By its index among the verdict's claims.
    Claim(usize),
    NextModel,
    Minimize,
    Backbone,
}

/// Something to pass on while a task runs.
pub enum News<'a> {
    Progress { done: usize, total: usize },
    Verdict(&'a Verdict),
    Message(String),
}

pub struct Inquiry {
    document: Document,
    settings: Arc<Settings>,
    verdict: Verdict,
    memory: Memory,
    pins: Pins,
    /// The user has lifted the time limit, until the next edit.
    is_patient: bool,
    models_wanted: usize,
    /// The refutation whose worker is about to send the core.
    refutation: Option<Decision>,
}

impl Inquiry {
    pub fn new(document: Document, settings: Arc<Settings>) -> Inquiry {
        let mut inquiry = Inquiry {
            document: document.clone(),
            settings: settings.clone(),
            verdict: Verdict::default(),
            memory: Memory::default(),
            pins: Pins::default(),
            is_patient: false,
            models_wanted: 0,
            refutation: None,
        };
        inquiry.revise(document, settings);
        inquiry
    }

    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    pub fn is_patient(&self) -> bool {
        self.is_patient
    }

    /// Turns to a new text or new settings, and reuses what it can. It starts no solver.
    pub fn revise(&mut self, document: Document, settings: Arc<Settings>) {
        self.memory.note(&std::mem::take(&mut self.verdict));
        if settings.solver_command != self.settings.solver_command {
            self.memory = Memory::default();
        }
        (self.document, self.settings, self.is_patient) = (document, settings, false);
        match self.document.problem() {
            Ok(problem) => self.verdict.problem = Arc::new(problem),
            Err(reason) => self.verdict.state = State::Absent(reason),
        }
        self.restart();
    }

    fn restart(&mut self) {
        (self.models_wanted, self.refutation) = (0, None);
        let Inquiry { document, settings, verdict, .. } = self;
        if matches!(verdict.state, State::Absent(_)) {
            return;
        }
        self.memory.note(verdict);
        verdict.pins = self.pins.literals(document, &verdict.problem);
        verdict.claims = claims(document, &verdict.pins);
        verdict.state = match settings.solve || self.is_patient {
            true => (self.memory.recall(document, &verdict.problem, &verdict.pins, settings))
                .unwrap_or(State::Solving),
            false => State::Unasked,
        };
    }

    pub fn request(&mut self, request: Request) {
        match request {
            Request::KeepGoing => self.keep_going(),
            Request::Afresh if matches!(self.verdict.state, State::Absent(_)) => {}
            Request::Afresh => {
                (self.memory, self.verdict.state) = (Memory::default(), State::Solving);
                self.is_patient = true;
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
        self.is_patient = true;
        for claim in &mut self.verdict.claims {
            claim.answer.take_if(|answer| matches!(answer, Answer::Unknown(_)));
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
            self.perform(task, cancel, &mut |_| {});
            if cancel.is_cancelled() {
                self.give_up(&Interrupt::Cancelled);
            }
        }
    }
}
