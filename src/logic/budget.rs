//! When long work must end. Dropping a future does not stop a thread, so workers poll this.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A flag that one thread raises and others poll.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Why work ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Interrupt {
    #[error("it was stopped")]
    Cancelled,
    #[error("the time limit of {} s ran out", .0.as_secs_f64())]
    Timeout(Duration),
    #[error("the memory limit of {} MB was reached", .0 >> 20)]
    Memory(usize),
    /// Any other cause, as a clause that can follow "because".
    #[error("{0}")]
    Other(String),
}

#[derive(Clone, Debug)]
pub struct Budget {
    pub cancel: Cancel,
    /// In bytes.
    pub memory: usize,
    time: Option<Duration>,
    start: Instant,
}

impl Budget {
    pub const DEFAULT_MEMORY: usize = 4096 << 20;

    /// The clock starts now.
    pub fn new(time: Option<Duration>, cancel: Cancel) -> Budget {
        Budget { cancel, memory: Budget::DEFAULT_MEMORY, time, start: Instant::now() }
    }

    pub fn unlimited() -> Budget {
        Budget::new(None, Cancel::default())
    }

    pub fn with_memory(self, memory: usize) -> Budget {
        Budget { memory, ..self }
    }

    /// Reads the clock: call it every so many steps, not in the innermost loop.
    pub fn check(&self) -> Result<(), Interrupt> {
        if self.cancel.is_cancelled() {
            return Err(Interrupt::Cancelled);
        }
        match self.time {
            Some(limit) if self.start.elapsed() >= limit => Err(Interrupt::Timeout(limit)),
            _ => Ok(()),
        }
    }

    pub fn check_memory(&self, used: usize) -> Result<(), Interrupt> {
        if used > self.memory { Err(Interrupt::Memory(self.memory)) } else { Ok(()) }
    }
}
