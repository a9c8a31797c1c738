//! What a user can ask of an analysis, and how that changes the work that is due.

use std::sync::Arc;

use super::Analysis;
use crate::document::cache::VerdictCache;
use crate::document::claim::AnswerSource;
use crate::document::diff::Version;
use crate::document::{Pending, Pins, SectionKey, SectionMode, SectionModes, State, Verdict};
use crate::logic::{Answer, Interrupt, ItemId, Var};

/// What a user can ask of the solver.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    PreviousModel,
    /// Show the model that makes this goal false.
    ShowCounterexample(ItemId),
    SetSection(SectionKey, SectionMode),
    /// Switch every section on, and trust none.
    ResetSections,
    /// Check someone else's answer.
    Verify(AnswerSource),
    /// Compare the solutions with those of this text, now and after every edit; or stop doing so.
    Diff(Option<Arc<Version>>),
    /// Whether a panel shows the solution, for which more is computed.
    Watch(bool),
    WriteProof,
}

impl Request {
    /// Whether the verdict at hand is about something else once this has been asked.
    pub(crate) fn changes_question(&self) -> bool {
        use Request::{ClearPins, Pin, ResetSections, SetSection};
        matches!(self, Pin(..) | ClearPins | SetSection(..) | ResetSections)
    }
}

impl Analysis {
    pub fn request(&mut self, request: Request) {
        match request {
            Request::KeepGoing => self.keep_going(),
            Request::Afresh => {
                (self.cache, self.verdict, self.is_unlimited) =
                    (VerdictCache::default(), Verdict::default(), true);
                self.wanted.refutation = None;
                self.kept.clear();
                self.reload();
            }
            Request::Stop => self.give_up(&Interrupt::Cancelled),
            Request::NextModel => self.wanted.models += 1,
            Request::PreviousModel => self.previous_model(),
            Request::ShowCounterexample(item) => {
                self.wanted.counterexample = self.verdict.counterexample(item).cloned();
            }
            Request::Pin(var, value) => {
                self.pins.set(&self.document, var, value);
                self.restart();
            }
            Request::ClearPins => {
                self.pins = Pins::default();
                self.restart();
            }
            Request::SetSection(key, mode) => {
                self.modes.set(key, mode);
                self.reload();
            }
            Request::ResetSections => {
                self.modes = SectionModes::default();
                self.reload();
            }
            Request::Verify(answer) => self.wanted.answer = Some(answer),
            Request::Diff(baseline) => {
                self.baseline = baseline;
                self.prepare_diff();
            }
            Request::Watch(is_watched) => {
                self.is_watched = is_watched;
                self.find_sections();
                self.ask_for_panel();
            }
            // A proof is a solve of its own, which leaves the verdict as it is.
            Request::WriteProof => {}
        }
    }

    fn keep_going(&mut self) {
        self.is_unlimited = true;
        match &mut self.verdict.diff {
            Pending::Ready(diff) if diff.limit.is_none() => _ = diff.forced.retry(),
            _ => self.prepare_diff(),
        }
        for goal in &mut self.verdict.goals {
            goal.answer.take_if(|answer| matches!(answer, Answer::Unknown(_)));
        }
        match &mut self.verdict.state {
            State::Unasked | State::Unknown(_) => self.verdict.state = State::Solving,
            State::Sat(satisfied) => _ = satisfied.retry(),
            State::Unsat(refuted) => _ = refuted.retry(),
            State::Solving | State::Absent(_) | State::Quantified(_) => {}
        }
    }
}
