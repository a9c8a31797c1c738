//! The events that a trace has yet to send. A short run is sent in full. Of a long one the reader
//! gets the opening, then one stretch of consecutive events each time it has caught up.

use std::collections::{BTreeMap, VecDeque};

use serde::{Serialize, Serializer};
use serde_json::json;

use crate::engines::Stats;
use crate::logic::{Answer, Interrupt};
use crate::workbench::narration::Sentence;

/// The most events in one update.
pub const MAX_BATCH: usize = 500;
/// How many events are kept after a user's command before sampling begins.
const UNSAMPLED: usize = 5_000;
/// The length of a sampled stretch: more would only keep the editor busy.
const SAMPLE: usize = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RunState {
    #[default]
    Running,
    Paused,
    Waiting,
    Finished,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TraceResult {
    Sat,
    Unsat,
    Unknown,
    Stopped,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Ending {
    pub result: TraceResult,
    pub reason: String,
    /// A conversion has no verdict to give, so its `Unknown` does not mean that it gave up.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) converted: bool,
}

impl Ending {
    /// `sat` and `unsat` are the sentences for those two answers.
    pub fn new(answer: &Answer, sat: &str, unsat: &str) -> Ending {
        let (result, reason) = match answer {
            Answer::Sat(_) => (TraceResult::Sat, sat.to_owned()),
            Answer::Unsat => (TraceResult::Unsat, unsat.to_owned()),
            Answer::Unknown(interrupt) => return interrupt.into(),
        };
        Ending { result, reason, converted: false }
    }
}

impl From<&Interrupt> for Ending {
    fn from(interrupt: &Interrupt) -> Ending {
        let (result, reason) = match interrupt {
            Interrupt::Cancelled => (TraceResult::Stopped, "Stopped before the end.".to_owned()),
            _ => (TraceResult::Unknown, format!("Undecided, because {interrupt}.")),
        };
        Ending { result, reason, converted: false }
    }
}

/// Where a trace stands.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Progress {
    #[serde(flatten, serialize_with = "with_names")]
    pub stats: Stats,
    pub step: u64,
    pub state: RunState,
    #[serde(flatten)]
    pub ending: Option<Ending>,
}

/// JSON objects have no order, so the names also go as a list.
fn with_names<S: Serializer>(stats: &Stats, serializer: S) -> Result<S::Ok, S::Error> {
    let names: Vec<&str> = stats.iter().map(|(name, _)| *name).collect();
    let values: BTreeMap<&str, u64> = stats.iter().copied().collect();
    json!({"stats": values, "statNames": names}).serialize(serializer)
}

#[derive(Clone, Debug, Serialize)]
pub struct Update {
    pub events: Vec<Sentence>,
    /// The events left out just before these.
    pub dropped: u64,
    stale: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rewound: Option<u64>,
    #[serde(flatten)]
    pub progress: Progress,
}

#[derive(Default)]
pub(super) struct Outbox {
    /// Each with the number of events left out just before it.
    queue: VecDeque<(u64, Sentence)>,
    /// Left out since the last one in the queue.
    dropped: u64,
    /// How many more events to keep.
    room: usize,
    rewound: Option<u64>,
    progress: Progress,
    stale: bool,
    changed: bool,
    pub closed: bool,
}

impl Outbox {
    /// Starts to keep every event again.
    pub(super) fn stop_sampling(&mut self) {
        self.room = UNSAMPLED.saturating_sub(self.queue.len());
    }

    /// Keeps the event if there is room or it is essential, and only then puts it into words.
    pub(super) fn offer(&mut self, is_essential: bool, sentence: impl FnOnce() -> Sentence) {
        if self.room > 0 || (is_essential && self.queue.len() < UNSAMPLED + MAX_BATCH) {
            self.room = self.room.saturating_sub(1);
            self.queue.push_back((std::mem::take(&mut self.dropped), sentence()));
        } else {
            self.dropped += 1;
        }
    }

    pub(super) fn is_dropping(&self) -> bool {
        self.dropped > 0
    }

    /// Whether one of the last `count` events was left out, and the reader has not yet been told.
    pub(super) fn has_gap_within(&self, count: usize) -> bool {
        self.dropped > 0 || self.queue.iter().rev().take(count).any(|(gap, _)| *gap > 0)
    }

    /// Fills the gaps among the most recent events, which `recent` holds in order.
    pub(super) fn resend(&mut self, mut recent: VecDeque<Sentence>) {
        let mut unsent = std::mem::take(&mut self.dropped) as usize;
        while unsent < recent.len()
            && let Some((gap, _)) = self.queue.pop_back()
        {
            unsent += 1 + gap as usize;
        }
        recent.drain(..recent.len().saturating_sub(unsent));
        self.dropped = (unsent - recent.len()) as u64;
        for sentence in recent {
            self.offer(true, || sentence);
        }
    }

    /// Takes back everything after `step`.
    pub(super) fn rewind(&mut self, step: u64) {
        self.queue.retain(|(_, sentence)| sentence.step <= step);
        self.dropped = 0;
        self.rewound = Some(self.rewound.map_or(step, |earlier| earlier.min(step)));
        (self.progress.state, self.progress.ending) = (RunState::Running, None);
    }

    /// Whether there is now something to read.
    pub(super) fn report(&mut self, progress: Progress) -> bool {
        self.changed |=
            progress != self.progress || !self.queue.is_empty() || self.rewound.is_some();
        self.progress = progress;
        self.changed
    }

    pub(super) fn state(&self) -> RunState {
        self.progress.state
    }

    pub(super) fn is_stale(&self) -> bool {
        self.stale
    }

    pub(super) fn mark_stale(&mut self) {
        self.changed |= !self.stale;
        self.stale = true;
    }

    pub(super) fn take(&mut self) -> Option<Update> {
        if !self.changed {
            return None;
        }
        // Events of steps that have not been reported yet wait for the next update.
        let reported = self.queue.partition_point(|(_, event)| event.step <= self.progress.step);
        let unbroken = self.queue.iter().skip(1).take_while(|(gap, _)| *gap == 0).count() + 1;
        let count = reported.min(unbroken).min(MAX_BATCH);
        let mut dropped = self.queue.front().filter(|_| count > 0).map_or(0, |(gap, _)| *gap);
        let events = self.queue.drain(..count).map(|(_, sentence)| sentence).collect();
        let mut progress = self.progress.clone();
        let halted = progress.state != RunState::Running;
        if count == 0 && halted {
            dropped = std::mem::take(&mut self.dropped);
        }
        self.changed = count < reported || (halted && self.dropped > 0);
        if self.changed {
            // The reader learns of a halt together with its last event.
            (progress.state, progress.ending) = (RunState::Running, None);
        } else {
            self.room = self.room.max(SAMPLE.saturating_sub(self.queue.len()));
        }
        Some(Update { events, dropped, stale: self.stale, rewound: self.rewound.take(), progress })
    }
}
